//! The C interface. It converts values and errors, and holds no parsing logic.

mod error;
mod exports;
mod grammar;
mod output;
mod parser;

#[cfg(test)]
mod tests {
    use std::{env, fs};

    #[test]
    fn the_header_is_current() {
        let folder = env!("CARGO_MANIFEST_DIR");
        let config = cbindgen::Config::from_file(format!("{folder}/cbindgen.toml")).unwrap();
        let builder = cbindgen::Builder::new().with_config(config);
        let mut fresh = Vec::new();
        builder.with_src(format!("{folder}/src/lib.rs")).generate().unwrap().write(&mut fresh);
        let path = format!("{folder}/include/lexact.h");
        if env::var_os("LEXACT_REFRESH").is_some() {
            fs::write(&path, &fresh).unwrap();
        }
        assert!(fs::read(&path).unwrap() == fresh, "{path} is stale: set LEXACT_REFRESH=1");
    }
}
