ReadPackage("lcdlp", "lcdlp.g");
