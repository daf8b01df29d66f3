//! `sysui-home-assistant setup`: tries an address and a token, and writes the manifest.

use std::{
    env, fs,
    io::{self, IsTerminal, Write},
    os::unix::fs::OpenOptionsExt,
    path::{self, Path, PathBuf},
};

use serde_json::json;

use crate::connection::{Address, Failure, Server, Token, WRONG_TOKEN};

const USUAL_ADDRESS: &str = "http://homeassistant.local:8123";
const MANIFEST: &str = "home-assistant.toml";
const TOKEN_FILE: &str = "home-assistant.token";

#[derive(clap::Args)]
pub struct Setup {
    /// Where Home Assistant is, as in a browser; without it, you are asked
    url: Option<Address>,
    /// Certificates in PEM to trust for https, in place of the system's
    #[arg(long)]
    ca_file: Option<PathBuf>,
    /// Where the shell looks for providers [default: sysui/providers in $XDG_CONFIG_HOME]
    #[arg(long)]
    folder: Option<PathBuf>,
}

impl Setup {
    /// Nothing is written unless Home Assistant takes the token.
    pub async fn run(self) -> Result<String, Failure> {
        let folder =
            self.folder.or_else(usual_folder).ok_or("there is no home folder; give --folder")?;
        let address = self.url.map_or_else(ask_for_address, Ok)?;
        let token = ask_for_token(&address)?;
        let server = Server { address, ca_file: self.ca_file.map(path::absolute).transpose()? };
        server.connect(&token).await?.ok_or(WRONG_TOKEN)?;

        write(&folder, TOKEN_FILE, token.as_bytes())?;
        write(&folder, MANIFEST, manifest(&server)?.as_bytes())?;
        let warning = if server.address.is_secure {
            ""
        } else {
            "\nWith http, the token crosses the network unencrypted."
        };
        Ok(format!(
            "Wrote {}. Its devices are now among the device controls.{warning}",
            folder.join(MANIFEST).display()
        ))
    }
}

fn usual_folder() -> Option<PathBuf> {
    let config =
        env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(config.or_else(|| Some(env::home_dir()?.join(".config")))?.join("sysui/providers"))
}

fn ask_for_address() -> Result<Address, Failure> {
    eprint!("Home Assistant's address [{USUAL_ADDRESS}]: ");
    let line = read_line()?;
    let typed = Some(line.trim()).filter(|typed| !typed.is_empty());
    Ok(typed
        .unwrap_or(USUAL_ADDRESS)
        .parse()
        .map_err(|error| format!("the address is wrong: {error}"))?)
}

fn ask_for_token(address: &Address) -> Result<Token, Failure> {
    let text = if io::stdin().is_terminal() {
        eprintln!(
            "Make a long-lived access token on your profile page at {}.",
            address.with_scheme("http")
        );
        rpassword::prompt_password("Token: ")?
    } else {
        read_line()?
    };
    Ok(Token::new(&text).ok_or("no token was given on stdin")?)
}

fn read_line() -> io::Result<String> {
    io::stdin().lines().next().unwrap_or(Ok(String::new()))
}

/// A JSON list of strings is also a TOML one.
fn manifest(Server { address, ca_file }: &Server) -> Result<String, Failure> {
    let text = |path: &Path| {
        path.to_str().map(String::from).ok_or_else(|| format!("{} is not UTF-8", path.display()))
    };
    let mut command = vec![text(&env::current_exe()?)?];
    command.extend(
        ["--url", &address.with_scheme("ws"), "--token-file", TOKEN_FILE].map(String::from),
    );
    if let Some(path) = ca_file {
        command.extend(["--ca-file".to_owned(), text(path)?]);
    }
    let app = json!(["xdg-open", address.with_scheme("http") + "/history?entity_id={id}"]);
    Ok(format!(
        "name = \"Home Assistant\"\ncommand = {}\n\n[controls]\nicon = \"house-wifi\"\napp = {app}\n",
        json!(command)
    ))
}

/// Whole or not at all, and for this user's eyes alone.
fn write(folder: &Path, name: &str, content: &[u8]) -> Result<(), Failure> {
    let draft = folder.join(format!(".{name}.new"));
    let attempt = || {
        fs::create_dir_all(folder)?;
        fs::remove_file(&draft).ok();
        let mut file = fs::File::options().write(true).create_new(true).mode(0o600).open(&draft)?;
        file.write_all(content)?;
        file.sync_all()?;
        fs::rename(&draft, folder.join(name))
    };
    Ok(attempt().map_err(|error| format!("{}: {error}", folder.join(name).display()))?)
}
