export { prepare } from './ascii/prepare';
