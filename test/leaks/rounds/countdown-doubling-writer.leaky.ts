class Journal {
  bytes = new Uint8Array(1024);
  used = 0;
  append(record: Uint8Array): void {
    while (this.used + record.length > this.bytes.length) {
      const bigger = new Uint8Array(this.bytes.length * 2); // LEAK
      bigger.set(this.bytes);
      this.bytes = bigger; // LEAK
    }
    this.bytes.set(record, this.used);
    this.used += record.length;
  }
}

const journal = new Journal();
let remaining = 10;
while (remaining--) {
  journal.append(new Uint8Array(3000)); // LEAK
  gc();
}
