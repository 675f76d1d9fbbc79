//! Does what `wasm-bindgen --target web` does, so that the build needs no installed program.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let usage = "usage: maxkit-web-glue MODULE.wasm FOLDER";
    let (module, folder) = arguments.next().zip(arguments.next()).ok_or(usage)?;
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .out_name("maxkit")
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .generate(folder)?;
    Ok(())
}
