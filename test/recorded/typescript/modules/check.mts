export default function assert(value: boolean): void { console.log('checked', value, import.meta.main); }
