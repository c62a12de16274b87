export { win32 as default } from './module';
