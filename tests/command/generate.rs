use crate::Folder;

#[test]
fn the_shipped_example_is_seed_1() {
    let folder = Folder::new();
    folder.run("generate --seed 1 -o school.csv --groups-output school_groups.csv");
    assert!(
        ["school.csv", "school_groups.csv"]
            .iter()
            .all(|name| folder.read(name) == folder.read(&format!("examples/{name}")))
    );
}

#[test]
fn an_impossible_school_is_refused() {
    Folder::new().says("generate --class-size 1", 2, &["two pupils"]);
}
