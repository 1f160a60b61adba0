//! `flowlog volpano-smith`.

use crate::harness::flowlog;

#[test]
fn only_delta_accepts_a_leak_and_each_kind_has_its_smallest_program() {
    let arguments = ["volpano-smith", "--random=100", "--exhaustive=5", "--format=json"];
    let report = flowlog(arguments).expect_status(0).json();
    let kinds = report["kinds"].as_array().unwrap();
    assert_eq!(kinds.iter().map(|kind| kind["programs"].as_u64().unwrap()).sum::<u64>(), 100);
    let smallest = |verdicts: [bool; 4]| {
        let keys = ["leaks", "volpano_smith", "delta", "flows"];
        let kind = kinds.iter().find(|kind| keys.map(|key| kind[key] == true) == verdicts);
        kind.map(|kind| kind["smallest"].as_str().unwrap())
    };
    assert_eq!(smallest([true, false, false, false]), Some("l := h"));
    assert_eq!(smallest([true, false, true, false]), Some("if h then skip else l := 0 end"));
    assert_eq!(smallest([false, false, true, true]), Some("h := 0; l := h"));
    assert_eq!(smallest([false, false, false, false]), Some("l := h - h"));
}
