//! What the demo shows, and what its programs do outside a terminal.

use std::process::Command;

use lcdkit_demo::{Moment, Scene, Show};

fn frames_in_a_round() -> usize {
    (Scene::ALL.map(Scene::duration_ms).iter().sum::<u32>() / Show::FRAME_MS) as usize
}

fn play(frames: usize) -> Vec<Moment> {
    let mut show = Show::new();
    (0..frames).map(|_| show.advance().unwrap()).collect()
}

#[test]
fn each_scene_half_way_through() {
    for frames in play(frames_in_a_round()).chunk_by(|a, b| a.scene == b.scene) {
        let Moment { scene, glass, .. } = &frames[frames.len() / 2];
        insta::assert_snapshot!(format!("{scene:?}").to_lowercase(), glass);
    }
}

#[test]
fn no_frame_needs_a_stand_in() {
    for moment in play(frames_in_a_round()) {
        assert!(moment.is_exact, "{}", moment.glass);
    }
}

#[test]
fn only_the_glitch_depends_on_what_went_before() {
    let moments = play(2 * frames_in_a_round());
    let (first, second) = moments.split_at(frames_in_a_round());
    for (first, second) in first.iter().zip(second) {
        if first.scene != Scene::Glitch {
            assert_eq!(first.glass, second.glass);
        }
    }
}

#[test]
fn the_glitch_garbles_the_display_until_the_repair() {
    let moments = play(frames_in_a_round());
    let repair = moments
        .iter()
        .position(|moment| moment.scene == Scene::Repair)
        .unwrap();
    let steady_rows = |moment: &Moment| {
        let rows = moment.glass.rows();
        (
            rows[0].contains(" Kühlraum "),
            rows[1].starts_with("Fan "),
            rows[2].clone(),
        )
    };
    assert_ne!(steady_rows(&moments[repair - 1]), steady_rows(&moments[0]));
    assert_eq!(steady_rows(&moments[repair]), steady_rows(&moments[0]));
}

#[test]
fn a_pipe_gets_one_plain_frame() {
    let output = Command::new(env!("CARGO_BIN_EXE_lcdkit-demo"))
        .output()
        .unwrap();
    assert!(output.status.success());
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        format!("{}\n", play(1)[0].glass)
    );
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let output = Command::new(env!("CARGO_BIN_EXE_pictures"))
        .arg(file)
        .output()
        .unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("Cargo.toml"));
}
