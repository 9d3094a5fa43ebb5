import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// tsc finds undefined names, and knows the globals of each platform.
export default defineConfig({ ignores: ["built", "site"] }, js.configs.recommended, typescript.configs.strict, {
  rules: { "no-undef": "off" },
});
