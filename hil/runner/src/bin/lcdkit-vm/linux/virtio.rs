//! The host's side of the guest's virtio I2C adapter and GPIO chips, served over vhost-user.

use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::{Arc, RwLock};

use anyhow::{Result, anyhow};
use vhost::vhost_user::{
    Error as VhostError, Listener, VhostUserProtocolFeatures, VhostUserVirtioFeatures,
};
use vhost_user_backend::{
    Error as DaemonError, VhostUserBackendMut, VhostUserDaemon, VringRwLock, VringT,
};
use virtio_queue::QueueT;
use vm_memory::{GuestAddressSpace, GuestMemoryAtomic, GuestMemoryMmap};
use vmm_sys_util::epoll::EventSet;

/// Notify on empty, indirect descriptors and version 1. QEMU 7.2 offers the guest the first two unasked.
const COMMON_FEATURES: u64 = 1 << 24 | 1 << 28 | 1 << 32;

/// A virtio device that answers each request on its first queue at once.
pub(super) trait Device: Send + Sync + 'static {
    const QUEUES: usize;
    const FEATURES: u64;

    fn config(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Fills `reply`, whose length the guest chose.
    fn serve(&mut self, request: &[u8], reply: &mut [u8]) -> io::Result<()>;
}

/// Listens at `socket` and serves `device` on a thread of its own until QEMU hangs up.
pub(super) fn spawn(socket: &Path, device: impl Device) -> Result<()> {
    let memory = GuestMemoryAtomic::new(GuestMemoryMmap::new());
    let backend = Arc::new(RwLock::new(Backend {
        device,
        memory: memory.clone(),
    }));
    let mut daemon = VhostUserDaemon::new("lcdkit".to_owned(), backend, memory)
        .map_err(|error| anyhow!("{error}"))?;
    let mut listener = Listener::new(socket, true)?;
    std::thread::spawn(
        move || match daemon.start(&mut listener).and_then(|()| daemon.wait()) {
            Ok(())
            | Err(DaemonError::HandleRequest(
                VhostError::Disconnected | VhostError::PartialMessage,
            )) => {}
            Err(error) => eprintln!("a virtio device has lost QEMU: {error}"),
        },
    );
    Ok(())
}

struct Backend<D> {
    device: D,
    memory: GuestMemoryAtomic<GuestMemoryMmap>,
}

impl<D: Device> Backend<D> {
    fn drain(&mut self, ring: &VringRwLock) -> Result<()> {
        let memory = self.memory.memory();
        loop {
            let chain = ring
                .get_mut()
                .get_queue_mut()
                .pop_descriptor_chain(memory.clone());
            let Some(chain) = chain else {
                return Ok(ring.signal_used_queue()?);
            };
            let mut request = Vec::new();
            chain.clone().reader(&memory)?.read_to_end(&mut request)?;
            let mut writer = chain.clone().writer(&memory)?;
            let mut reply = vec![0; writer.available_bytes()];
            self.device.serve(&request, &mut reply)?;
            writer.write_all(&reply)?;
            ring.add_used(chain.head_index(), reply.len().try_into()?)?;
        }
    }
}

impl<D: Device> VhostUserBackendMut for Backend<D> {
    type Bitmap = ();
    type Vring = VringRwLock;

    fn num_queues(&self) -> usize {
        D::QUEUES
    }

    fn max_queue_size(&self) -> usize {
        1024
    }

    fn features(&self) -> u64 {
        D::FEATURES | COMMON_FEATURES | VhostUserVirtioFeatures::PROTOCOL_FEATURES.bits()
    }

    fn protocol_features(&self) -> VhostUserProtocolFeatures {
        match self.device.config().is_empty() {
            true => VhostUserProtocolFeatures::MQ,
            false => VhostUserProtocolFeatures::MQ | VhostUserProtocolFeatures::CONFIG,
        }
    }

    fn get_config(&self, offset: u32, size: u32) -> Vec<u8> {
        self.device
            .config()
            .into_iter()
            .skip(offset as usize)
            .take(size as usize)
            .collect()
    }

    fn set_event_idx(&mut self, _enabled: bool) {}

    fn update_memory(&mut self, memory: GuestMemoryAtomic<GuestMemoryMmap>) -> io::Result<()> {
        self.memory = memory;
        Ok(())
    }

    fn handle_event(
        &mut self,
        queue: u16,
        _: EventSet,
        rings: &[VringRwLock],
        _thread: usize,
    ) -> io::Result<()> {
        match (queue, rings.first()) {
            (0, Some(ring)) => self.drain(ring).map_err(|error| {
                eprintln!("a virtio device has stopped: {error:#}");
                io::Error::other(error)
            }),
            _ => Ok(()),
        }
    }
}
