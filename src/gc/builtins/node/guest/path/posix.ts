export { posix as default } from './module';
