export { strict as default } from './module';
