//! `flowlog bench` at tiny sizes. No test depends on how long anything takes.

use crate::harness::{Finished, flowlog, flowlog_in, folder_with};

fn bench(arguments: &str) -> Finished {
    flowlog(["bench", "--runs=1"].into_iter().chain(arguments.split(' ')))
}

#[test]
fn each_engine_and_size_is_measured() {
    let arguments = "--parts=engines,growth --families=writes --sizes=400,100 --format=json";
    let report = bench(arguments).expect_status(0).json();
    let rows = report["engines"]["rows"].as_array().unwrap();
    assert_eq!(rows.iter().map(|row| &row["size"]).collect::<Vec<_>>(), [100, 400]);
    for engine in rows.iter().flat_map(|row| row["engines"].as_array().unwrap()) {
        assert_eq!(engine["outcome"], "finished", "{engine}");
        assert_eq!(engine["peak_bytes"].is_u64(), cfg!(target_os = "linux"));
    }
    assert!(report["engines"]["geometric_mean"].is_f64());
    assert!(report["growth"]["rows"][1]["time_growth"].is_f64(), "{report}");
    assert!(report["projects"].is_null());
}

#[test]
fn each_shape_is_measured_at_about_its_size() {
    let shapes = "--shapes=shared-cell,logged-chain,long-line";
    let report = bench(&format!("--parts=growth {shapes} --sizes=100,300 --format=json"));
    let report = report.expect_status(0).json();
    let rows = report["growth"]["rows"].as_array().unwrap();
    let commands = rows.iter().step_by(2).map(|row| &row["command"]);
    assert_eq!(Vec::from_iter(commands), ["infer", "flows", "flows"]);
    for row in rows.iter().skip(1).step_by(2) {
        assert!(row["time_growth"].is_f64(), "{row}");
        assert!((280..330).contains(&row["points"].as_u64().unwrap()), "{row}");
    }
}

#[test]
fn named_projects_take_the_place_of_the_generated_application() {
    let folder = folder_with(&[("shop/Main.res", "let key = 1\nConsole.log(key)")]);
    let arguments =
        "bench shop --runs=1 --parts=projects --high=key --low=Console.log --format=json";
    let report = flowlog_in(folder.path(), arguments.split(' ')).expect_status(0).json();
    let [project] = &report["projects"]["rows"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&project["project"], &project["lines"]), (&"shop".into(), &2.into()));
    assert_eq!(project["flows"]["outcome"], "finished", "{project}");
}

#[test]
fn a_project_is_measured_beside_the_families_and_stays_out_of_their_mean() {
    let arguments = "tests/shop --parts=engines --families=writes --sizes=100 --format=json";
    let engines = &bench(arguments).expect_status(0).json()["engines"];
    assert_eq!(engines["projects"][0]["name"], "shop");
    assert!(engines["projects"][0]["speed_up"].is_f64(), "{engines}");
    assert_eq!(engines["least_speed_up"], engines["rows"][0]["speed_up"]);
}

#[test]
fn an_engine_over_a_limit_is_reported_and_spared_the_larger_sizes() {
    let output = bench("--parts=engines --families=cells --sizes=100,200 --time-limit=0.000000001");
    let table = output.expect_status(0).stdout;
    assert_eq!(table.matches("over the time limit").count(), 3, "{table}");
    assert_eq!(table.matches("not run").count(), 3, "{table}");
}

#[test]
fn projects_and_start_up_need_no_compiler() {
    let folder = folder_with(&[("app/Main.res", "let count = ref(0)\ncount := 1")]);
    let arguments =
        "bench app --runs=1 --parts=projects,start-up --application-lines=0 --format=json";
    let report = flowlog_in(folder.path(), arguments.split(' ')).expect_status(0).json();
    let project = &report["projects"]["rows"][0];
    assert_eq!(project["infer"]["outcome"], "finished", "{project}");
    assert_eq!(project["build"]["outcome"], "skipped");
    assert_eq!(report["start_up"]["lines"], 100);
    assert_eq!(report["start_up"]["infer"]["outcome"], "finished");
}

#[test]
fn a_mistyped_path_is_refused_before_anything_is_measured() {
    for arguments in [
        "no-such-folder",
        "--application=no-such-folder",
        "--bsc=no-such-file",
        "--rescript=no-such-file",
    ] {
        let output = bench(arguments).expect_status(2);
        assert!(output.stderr.contains("no-such-f"), "{}", output.stderr);
        assert_eq!(output.stdout, "");
    }
}
