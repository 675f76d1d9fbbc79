use maxkit_anim::{FrameRate, Interval, OutOfRange, Track};
use proptest::prelude::*;

use crate::support::{any_track, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_kind_comes_back(track in any_track()) {
        let track = track.with_out_of_range(OutOfRange::PingPong, OutOfRange::Linear);
        let bytes = postcard::to_stdvec(&track)?;
        prop_assert_eq!(&postcard::from_bytes::<Track<f32>>(&bytes)?, &track);
        let text = serde_json::to_string(&track)?;
        prop_assert_eq!(serde_json::from_str::<Track<f32>>(&text)?, track);
    }
}

#[test]
fn what_is_read_is_checked() {
    let key = r#"{"time": 1, "value": 0, "shape": null}"#;
    let text =
        format!(r#"{{"keys": {{"Step": [{key}, {key}]}}, "before": "Cycle", "after": "Cycle"}}"#);
    let error = serde_json::from_str::<Track<f32>>(&text).unwrap_err();
    assert!(
        error.to_string().starts_with("key 1 is at 1 s, as is"),
        "{error}"
    );
    assert!(serde_json::from_str::<FrameRate>("0").is_err());
    for interval in [Interval::NEVER, Interval::FOREVER] {
        let bytes = postcard::to_stdvec(&interval).unwrap();
        assert_eq!(postcard::from_bytes(&bytes), Ok(interval));
    }
}
