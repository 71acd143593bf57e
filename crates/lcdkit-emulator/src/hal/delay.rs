use super::yield_now;
use crate::model::Shared;
use crate::time::{MS, Nanos, US};

/// A delay that moves the virtual clock by exactly the time asked, and never sleeps.
///
/// An async delay yields once; dropped there, it has taken no time.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Shared);

impl Delay {
    pub(super) fn wait(&self, time: Nanos) {
        let mut world = self.0.lock();
        let start = world.now;
        world.delay(start, time);
    }

    async fn wait_async(&self, time: Nanos) {
        let start = self.0.lock().now;
        yield_now().await;
        self.0.lock().delay(start, time);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns.into());
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(Nanos::from(us) * US);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(Nanos::from(ms) * MS);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.wait_async(ns.into()).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait_async(Nanos::from(us) * US).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.wait_async(Nanos::from(ms) * MS).await;
    }
}
