declare module "proj4js-definitions" {
  const definitions: readonly (readonly [code: string, definition: string])[];
  export default definitions;
}
