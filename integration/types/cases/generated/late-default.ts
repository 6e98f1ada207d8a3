/** @derive Copy, Default */
class Box<T> {
  content?: T;
}
export default Box;
