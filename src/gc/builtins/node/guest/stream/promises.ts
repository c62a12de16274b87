import streams from './module';

export default streams.promises;
