//! `sysui new`: the crate of a new product.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use sysui_core::{CommandError, Reply};

const MANIFEST: &str = include_str!("new.toml");
const MAIN: &str = include_str!("../../examples/starter.rs");
/// Cargo refuses these, or they would hide a dependency.
const TAKEN: [&str; 8] = ["sysui", "tokio", "std", "core", "test", "self", "crate", "super"];

/// Make the crate of a new product, with a root module, a home screen and a test
#[derive(clap::Parser)]
#[command(name = "new")]
pub(super) struct NewArgs {
    /// The folder to make. Its name is the product's.
    folder: PathBuf,
    /// Depend on sysui in this folder, which is `app` in a checkout
    #[arg(long, value_name = "FOLDER", conflicts_with = "git")]
    path: Option<PathBuf>,
    /// Depend on sysui in this git repository
    #[arg(long, value_name = "URL")]
    git: Option<String>,
}

impl NewArgs {
    pub fn create(self) -> Result<Reply, CommandError> {
        let folder = &self.folder;
        let name = product_name(folder)?;
        let manifest = MANIFEST.replace("NAME", name).replace("SOURCE", &self.source()?);
        // The first paragraph is about the example.
        let main = MAIN.split_once("\n\n").map_or(MAIN, |(_, code)| code);
        let main = main.replace("starter", name);
        let failed = |error| CommandError::failed(format!("{}: {error}", folder.display()));
        if fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some()) {
            return Err(failed(std::io::Error::other("the folder is not empty")));
        }
        fs::create_dir_all(folder.join("src")).map_err(failed)?;
        let ignored = "/target\n*.new.png\n".to_owned();
        for (file, text) in
            [("Cargo.toml", manifest), ("src/main.rs", main), (".gitignore", ignored)]
        {
            fs::write(folder.join(file), text).map_err(failed)?;
        }
        let text = format!("made {}; in it, try `cargo run` and `cargo test`", folder.display());
        Ok(Reply::new(
            text,
            serde_json::json!({ "folder": folder.to_string_lossy(), "name": name }),
        ))
    }

    /// The keys of the dependency on sysui.
    fn source(&self) -> Result<String, CommandError> {
        // Under `cargo run`, the checkout is what the user has.
        let is_checkout = env::var_os("CARGO_PKG_NAME").is_some_and(|name| name == "sysui");
        let checkout = env::var_os("CARGO_MANIFEST_DIR").filter(|_| is_checkout).map(PathBuf::from);
        let (key, value) = match (&self.git, self.path.clone().or(checkout)) {
            (Some(url), _) => ("git", url.clone()),
            (_, Some(path)) => ("path", crate_folder(&path)?),
            _ => ("version", env!("CARGO_PKG_VERSION").to_owned()),
        };
        // A JSON string is a TOML string too.
        Ok(format!("{key} = {}", serde_json::Value::from(value)))
    }
}

fn product_name(folder: &Path) -> Result<&str, CommandError> {
    let name = folder.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    let is_allowed = |letter: char| matches!(letter, 'a'..='z' | '0'..='9' | '-' | '_');
    if !name.starts_with(|first: char| first.is_ascii_lowercase()) || !name.chars().all(is_allowed)
    {
        let rule = "a small letter, and then small letters, digits, `-` and `_`";
        return Err(CommandError::usage(format!(
            "`{name}` cannot name a product: it takes {rule}"
        )));
    }
    if TAKEN.contains(&name) {
        return Err(CommandError::usage(format!(
            "`{name}` cannot name a product: that name is taken"
        )));
    }
    Ok(name)
}

/// Also takes the top of a checkout.
fn crate_folder(path: &Path) -> Result<String, CommandError> {
    let is_sysui = |folder: &PathBuf| {
        fs::read_to_string(folder.join("Cargo.toml"))
            .is_ok_and(|it| it.contains("name = \"sysui\""))
    };
    let folder = [path.join("app"), path.to_owned()].into_iter().find(is_sysui);
    let missing =
        || CommandError::failed(format!("{} does not have the crate sysui", path.display()));
    Ok(folder.ok_or_else(missing)?.canonicalize()?.display().to_string())
}
