//! Tokens with which a new app may take the focus, over xdg-activation.

use parking_lot::Mutex;
use smithay_client_toolkit::reexports::{
    client::{Connection, Dispatch, Proxy, QueueHandle, delegate_noop},
    protocols::xdg::activation::v1::client::{
        xdg_activation_token_v1::{Event, XdgActivationTokenV1},
        xdg_activation_v1::XdgActivationV1,
    },
};
use tokio::sync::oneshot;

use super::Client;

type Answer = Mutex<Option<oneshot::Sender<String>>>;

impl Client {
    /// The compositor trusts a token that names the touch or the click which led to it.
    pub fn request_token(&mut self, app_id: String, answer: oneshot::Sender<String>) {
        let Some(activation) = &self.activation else { return };
        let token = activation.get_activation_token(&self.queue, Mutex::new(Some(answer)));
        token.set_app_id(app_id);
        if let Some((serial, seat)) = self.seats.last_serial.zip(self.seats.first()) {
            token.set_serial(serial, &seat);
        }
        if let Some(surface) = self.seats.last_pressed.take().filter(Proxy::is_alive) {
            token.set_surface(&surface);
        }
        token.commit();
    }
}

impl Dispatch<XdgActivationTokenV1, Answer> for Client {
    fn event(
        _: &mut Self,
        request: &XdgActivationTokenV1,
        event: Event,
        answer: &Answer,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let (Event::Done { token }, Some(answer)) = (event, answer.lock().take()) {
            answer.send(token).ok();
        }
        request.destroy();
    }
}

delegate_noop!(Client: XdgActivationV1);
