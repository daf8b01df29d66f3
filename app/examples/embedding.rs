//! The shell inside a program that has its own tokio runtime.

use sysui::{
    Builder, Phone,
    platform::{Switch, Torch},
    tiles::{Press, TileHost},
};

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let shell =
        Builder::new(Phone).config("tiles.default = ['flashlight']").build()?.boot().await?;

    shell.graph().get::<dyn TileHost>()?.press("flashlight", Press::Click).await?;
    let torch = shell.graph().get::<dyn Switch<Torch>>()?;
    assert_eq!(*torch.state().borrow(), Some(true));
    println!("the torch is on");

    Ok(shell.stop().await?)
}

#[test]
fn runs() {
    main().unwrap();
}
