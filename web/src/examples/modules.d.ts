declare module "*.md?example" {
  const example: import("./example").Example;
  export default example;
}
