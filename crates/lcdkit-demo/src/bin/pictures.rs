//! `cargo xtask pictures`: writes the manual's pictures into a folder.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [folder] = &arguments[..] else {
        return Err("usage: pictures FOLDER".into());
    };
    for (name, glass) in lcdkit_demo::pictures()? {
        let path = folder.join(name).with_extension("svg");
        fs::create_dir_all(folder)
            .and_then(|()| fs::write(&path, glass.to_svg()))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(())
}
