//! The pin trace as a Value Change Dump.

use crate::{Emulator, Line};

impl Emulator {
    /// The [`trace`](Self::trace) of the wired lines as a VCD file, for PulseView or GTKWave.
    pub fn to_vcd(&self) -> String {
        let wired = self.shared().with_board(|board, _| board.module.wired);
        let signals: Vec<_> = Line::ALL
            .into_iter()
            .zip('a'..)
            .filter(|(line, _)| wired & line.bit() != 0)
            .collect();
        let trace = self.trace();

        let mut vcd = String::from("$version lcdkit-emulator $end\n");
        if trace.dropped() > 0 {
            vcd += &format!(
                "$comment {} earlier changes were not kept $end\n",
                trace.dropped()
            );
        }
        vcd += "$timescale 1 ns $end\n$scope module lcd $end\n";
        for (line, id) in &signals {
            vcd += &format!(
                "$var wire 1 {id} {} $end\n",
                format!("{line:?}").to_uppercase()
            );
        }
        vcd += "$upscope $end\n$enddefinitions $end\n";

        let (mut time, mut levels) = (None, None);
        for sample in &trace {
            if time.replace(sample.at) != Some(sample.at) {
                vcd += &format!("#{}\n", sample.at);
            }
            let changed = levels
                .replace(sample.levels)
                .map_or(wired, |before| before ^ sample.levels);
            for (line, id) in signals.iter().filter(|(line, _)| changed & line.bit() != 0) {
                vcd += &format!("{}{id}\n", u8::from(sample.is_high(*line)));
            }
        }
        // Viewers draw a level only up to the last time stamp.
        let end = self
            .idle_at()
            .as_nanos()
            .max(time.map_or(0, u128::from) + 1);
        vcd + &format!("#{end}\n")
    }
}
