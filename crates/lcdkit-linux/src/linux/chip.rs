//! GPIO lines behind `/dev/gpiochip*`.

use std::error::Error as _;
use std::path::{Path, PathBuf};
use std::{fs, io};

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use linux_embedded_hal::gpio_cdev::{self, Chip, Line, LineHandle, LineRequestFlags};

use super::diagnosis::{self, GPIO};
use crate::{Error, ErrorKind};

/// The name under which `gpioinfo` shows our lines.
const CONSUMER: &str = "lcdkit";

/// `GPIOHANDLE_REQUEST_BIAS_PULL_UP` (Linux 5.5), which gpio-cdev does not name. Most of a Raspberry
/// Pi's pins start with a pull-down that is about as strong as the LCD's own pull-up.
const PULL_UP: LineRequestFlags = LineRequestFlags::from_bits_retain(1 << 5);

/// A GPIO controller, from which lines are requested by number.
#[derive(Debug)]
pub struct GpioChip(Chip);

impl GpioChip {
    /// Opens a chip by label (`pinctrl-bcm2711`, in any letter case), by name (`gpiochip0`) or by
    /// path. Prefer the label: the numbers change between kernels. No line is driven.
    ///
    /// # Errors
    ///
    /// If the chip cannot be opened, or if no single chip has the label; the message lists the labels.
    pub fn open(chip: impl AsRef<Path>) -> Result<Self, Error> {
        let (chip, folder) = (chip.as_ref(), Path::new("/dev"));
        match chip.to_str().filter(|text| !text.contains('/')) {
            None => Self::open_path(chip),
            Some(name) if GPIO.files_in(folder).iter().any(|file| file == name) => {
                Self::open_path(&folder.join(name))
            }
            Some(label) => {
                let label_of = |path: &Path| Ok(Self::open_path(path)?.label().to_owned());
                Self::open_path(&find_by_label(folder, label, label_of)?)
            }
        }
    }

    fn open_path(path: &Path) -> Result<Self, Error> {
        GPIO.check_path(path)?;
        Chip::new(path)
            .map(Self)
            .map_err(|cause| GPIO.open_failed(path, os_error(cause)))
    }

    /// The chip's label, which stays the same from one kernel to the next.
    pub fn label(&self) -> &str {
        self.0.label()
    }

    /// The chip's device file.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Requests `line` as a push-pull output, starting at `level`.
    ///
    /// # Errors
    ///
    /// If the chip has no such line, or the line is in use.
    pub fn output(&mut self, line: u32, level: PinState) -> Result<Pin, Error> {
        self.request(line, LineRequestFlags::OUTPUT, level)
    }

    /// Requests `line` as an open-drain output with a pull-up, released. While it is set high, the
    /// display can drive it and it can be read.
    ///
    /// # Errors
    ///
    /// If the chip has no such line, or the line is in use.
    pub fn open_drain(&mut self, line: u32) -> Result<Pin, Error> {
        self.request(
            line,
            LineRequestFlags::OUTPUT | LineRequestFlags::OPEN_DRAIN | PULL_UP,
            PinState::High,
        )
    }

    /// Checks that the line exists and is free, without driving it.
    pub(crate) fn free_line(&mut self, offset: u32) -> Result<Line, Error> {
        let line = self.0.get_line(offset).map_err(|_| {
            let (label, count) = (self.label(), self.0.num_lines());
            let message = format!(
                "`{label}` has {count} lines, counted from 0, so there is no line {offset}"
            );
            Error::new(ErrorKind::InvalidWiring, self.path(), message)
        })?;
        let info = line.info().map_err(|cause| {
            Error::other(
                self.path(),
                &format!("ask about line {offset}"),
                os_error(cause),
            )
        })?;
        // Not `is_used`, which is also true of a free line that was left as an output.
        if info.is_kernel() {
            return Err(diagnosis::line_in_use(self.path(), offset, info.consumer()));
        }
        Ok(line)
    }

    fn request(
        &mut self,
        line: u32,
        flags: LineRequestFlags,
        level: PinState,
    ) -> Result<Pin, Error> {
        match self
            .free_line(line)?
            .request(flags, bool::from(level).into(), CONSUMER)
            .map_err(os_error)
        {
            Ok(handle) => Ok(Pin {
                handle,
                level: Some(level),
            }),
            Err(cause) if cause.raw_os_error() == Some(libc::EBUSY) => {
                Err(diagnosis::line_in_use(self.path(), line, None).with_source(cause))
            }
            Err(cause) => Err(Error::other(
                self.path(),
                &format!("request line {line}"),
                cause,
            )),
        }
    }
}

/// One GPIO line. Setting the level that it already has costs no system call.
///
/// When it is dropped the kernel may stop driving the line, so give E a pull-down resistor.
#[derive(Debug)]
pub struct Pin {
    handle: LineHandle,
    /// `None` after a failed write.
    level: Option<PinState>,
}

impl Pin {
    fn failed(&self, verb: &str, cause: gpio_cdev::Error) -> Error {
        let line = self.handle.line();
        Error::other(
            line.chip().path(),
            &format!("{verb} line {}", line.offset()),
            os_error(cause),
        )
    }
}

impl ErrorType for Pin {
    type Error = Error;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), Error> {
        if self.level.take() != Some(level) {
            self.handle
                .set_value(bool::from(level).into())
                .map_err(|cause| self.failed("set", cause))?;
        }
        self.level = Some(level);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Error> {
        self.handle
            .get_value()
            .map(|value| value != 0)
            .map_err(|cause| self.failed("read", cause))
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

/// Recovers the errno that gpio-cdev wraps.
fn os_error(error: gpio_cdev::Error) -> io::Error {
    let errno = error
        .source()
        .and_then(|source| match source.downcast_ref::<io::Error>() {
            Some(io) => io.raw_os_error(),
            None => source
                .downcast_ref::<nix::Error>()
                .map(|&errno| errno as i32),
        });
    errno.map_or_else(|| io::Error::other(error), io::Error::from_raw_os_error)
}

fn find_by_label(
    folder: &Path,
    wanted: &str,
    label_of: impl Fn(&Path) -> Result<String, Error>,
) -> Result<PathBuf, Error> {
    let (mut chips, mut unreadable) = (Vec::new(), None);
    for name in GPIO.files_in(folder) {
        let path = folder.join(&name);
        // Raspberry Pi OS keeps the old number as a link to the new one.
        if fs::read_link(&path).is_ok() {
            continue;
        }
        match label_of(&path) {
            Ok(label) => chips.push((label, name)),
            Err(error) => unreadable = unreadable.or(Some(error)),
        }
    }
    let matches: Vec<_> = chips
        .iter()
        .filter(|(label, _)| label.eq_ignore_ascii_case(wanted))
        .collect();
    let problem = match (matches.as_slice(), unreadable) {
        ([(_, name)], _) => return Ok(folder.join(name)),
        ([], Some(error)) => return Err(error),
        ([], None) => format!("no GPIO chip has the label `{wanted}`"),
        _ => format!("several GPIO chips have the label `{wanted}`, so give a path"),
    };
    let listed: Vec<_> = chips
        .iter()
        .map(|(label, name)| format!("`{label}` ({name})"))
        .collect();
    let listed = if listed.is_empty() {
        "none".to_owned()
    } else {
        listed.join(", ")
    };
    Err(Error::new(
        ErrorKind::ChipNotFound,
        folder,
        format!("{problem}. This machine has: {listed}"),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Looks in a folder of plain files that hold their labels. An empty one cannot be opened.
    fn find(labels: &[&str], wanted: &str) -> Result<String, Error> {
        let folder = tempfile::tempdir().unwrap();
        for (number, label) in labels.iter().enumerate() {
            fs::write(folder.path().join(format!("gpiochip{number}")), label).unwrap();
        }
        std::os::unix::fs::symlink("gpiochip0", folder.path().join("gpiochip9")).unwrap();
        let label_of = |path: &Path| match fs::read_to_string(path).unwrap() {
            label if label.is_empty() => {
                Err(GPIO.open_failed(path, io::Error::from_raw_os_error(libc::EACCES)))
            }
            label => Ok(label),
        };
        let path = find_by_label(folder.path(), wanted, label_of)?;
        Ok(path.file_name().unwrap().to_str().unwrap().to_owned())
    }

    #[test]
    fn a_label_finds_the_header_whatever_its_number() {
        assert_eq!(
            find(&["a", "b", "c", "d", "pinctrl-rp1"], "pinctrl-rp1").unwrap(),
            "gpiochip4"
        );
        assert_eq!(
            find(&["pinctrl-rp1", "a"], "PinCtrl-RP1").unwrap(),
            "gpiochip0"
        );
    }

    #[test]
    fn an_absent_label_lists_those_present() {
        let error = find(&["a", "b"], "pinctrl-rp1").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::ChipNotFound);
        assert!(
            error
                .to_string()
                .ends_with("This machine has: `a` (gpiochip0), `b` (gpiochip1)"),
            "{error}"
        );
    }

    #[test]
    fn a_shared_label_is_not_guessed() {
        assert!(
            find(&["a", "a"], "a")
                .unwrap_err()
                .to_string()
                .contains("several GPIO chips")
        );
    }

    #[test]
    fn a_forbidden_chip_matters_only_if_the_label_is_not_found() {
        assert_eq!(find(&["", "a"], "a").unwrap(), "gpiochip1");
        assert_eq!(
            find(&["", "a"], "b").unwrap_err().kind(),
            ErrorKind::PermissionDenied
        );
    }
}
