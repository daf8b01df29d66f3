//! The connection to the operator, which comes and goes.

use std::sync::Arc;

use sysui::{
    prelude::*,
    resources::Strings,
    status_bar::{StatusIcon, StatusIconSource},
};
use tokio::{
    io::{AsyncBufReadExt, AsyncRead, BufReader},
    net::TcpStream,
    sync::watch,
};

pub type Stream = Box<dyn AsyncRead + Send + Unpin>;

/// Tests put a pipe in its place.
#[async_trait]
pub trait Dialer: Interface {
    async fn dial(&self) -> Result<Stream, StartError> {
        Ok(Box::new(TcpStream::connect("127.0.0.1:7400").await?))
    }
}

binding!(dyn Dialer => Tcp, in Global);

#[derive(Component)]
#[shaku(interface = Dialer)]
struct Tcp;

impl Dialer for Tcp {}

pub struct Backend {
    dialer: Arc<dyn Dialer>,
    /// The valid codes, or `None` while there is no connection.
    pub vouchers: watch::Sender<Option<Vec<String>>>,
}

binding!(Backend = |inject| Backend { dialer: inject.get(), vouchers: Default::default() }, in SysUi);

#[async_trait]
impl CoreStartable for Backend {
    /// An error here or in the task has the supervisor dial again, after a growing wait.
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let mut lines = BufReader::new(self.dialer.dial().await?).lines();
        let vouchers = self.vouchers.clone();
        vouchers.publish(Some(Vec::new()));
        context.spawn(async move {
            while let Some(code) = lines.next_line().await? {
                vouchers.edit(|known| known.get_or_insert_default().push(code));
            }
            Err::<(), StartError>("the back end hung up".into())
        });
        Ok(())
    }

    async fn stop(&self) {
        self.vouchers.publish(None);
    }
}

#[derive(Component)]
#[shaku(interface = StatusIconSource)]
pub struct Icon {
    #[shaku(inject)]
    backend: Arc<Backend>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

impl StatusIconSource for Icon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let icon = StatusIcon::new("cloud", changes.read(&self.strings).text("charger-online"));
        Vec::from_iter(changes.read(&self.backend.vouchers.subscribe()).map(|_| icon))
    }
}
