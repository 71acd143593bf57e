//! Wirings for HD44780-class character LCDs.
#![no_std]
