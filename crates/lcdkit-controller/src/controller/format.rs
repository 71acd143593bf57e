//! Formatted text on the blocking controller.

use core::fmt;

use lcdkit_bus::Bus;

use crate::{Controller, Error};

impl<B: Bus> Controller<B> {
    /// What `write!(lcd, …)` calls. Unlike [`fmt::Write`], it returns the bus's error.
    ///
    /// Each piece of the text is a call of its own, so set the position again before you repeat it.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<B::Error>> {
        self.hidden_error = None;
        fmt::write(self, arguments).map_err(|_| self.take_error().unwrap_or(Error::Format))
    }

    /// The cause of the last [`fmt::Error`] that this controller returned as a [`fmt::Write`].
    pub fn take_error(&mut self) -> Option<Error<B::Error>> {
        self.hidden_error.take()
    }
}

/// [`fmt::Error`] has no room for a cause: [`Controller::take_error`] has it.
impl<B: Bus> fmt::Write for Controller<B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|error| {
            self.hidden_error = Some(error);
            fmt::Error
        })
    }
}

impl<B: Bus> ufmt_write::uWrite for Controller<B> {
    type Error = Error<B::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}
