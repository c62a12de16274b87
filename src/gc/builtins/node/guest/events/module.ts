import { EventEmitter } from './emitter';

export default Object.assign(EventEmitter, { EventEmitter });
