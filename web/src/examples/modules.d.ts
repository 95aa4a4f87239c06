declare module "*.md?example" {
  const example: import("./example").Example;
  export default example;
}

declare module "*.md?outline" {
  const outline: { title: string; ids: string[] }[];
  export default outline;
}
