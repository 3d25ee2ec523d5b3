//! A file of results that survives being killed at any moment.

use crate::claim::Claim;
use crate::records::{is_torn, lines_of};
use crate::task::Tasks;
use crate::{Error, Plan, Record, Records};
use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};
use thompson_attack::{Halt, Watch};
use thompson_word::files::{Access, Existing, NewFile, sync_file, sync_folder_of};

/// A crash of the machine loses about this much of a run.
const BETWEEN_SYNCS: Duration = Duration::from_secs(5);

/// The file of a plan's results, which no other run can write to while this is open.
///
/// ```
/// use std::fs::File;
/// use thompson_experiment::{Journal, Plan, Preset, Records, Summary, Watch};
///
/// let (folder, watch) = (tempfile::tempdir()?, &mut Watch::default());
/// let path = folder.path().join("results.jsonl");
/// // The second run adds only the trials that the file lacks.
/// for trials in [4, 10] {
///     let plan = Plan::new(1, &[Preset::Structural], &[3], &[8], trials)?;
///     Journal::open_watched(&path, &plan, watch)?.run_watched(None, watch)?;
/// }
///
/// let mut summary = Summary::new();
/// for line in Records::new(File::open(&path)?)? {
///     summary.add(&line?.1);
/// }
/// assert_eq!(summary.rows()[0].solved, 10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Journal<'a> {
    plan: &'a Plan,
    claim: Claim,
    done: Tasks,
}

impl<'a> Journal<'a> {
    /// Opens or creates the file, and drops a torn end. The watch counts the lines read.
    ///
    /// # Errors
    /// If the file is in use, or has a line that the plan would not make. It is then left as it is.
    pub fn open_watched(
        path: &Path,
        plan: &'a Plan,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let mut claim = Claim::of(path)?;
        let mut records = Records::new(&claim.file)?;
        let mut done = Tasks::default();
        let check = plan.checker();
        for found in &mut records {
            let (line, record) = found?;
            check(line, &record)?;
            done.insert(record.task());
            watch.work(1 << 8)?;
        }
        let is_utf16 = records.is_utf16();
        let Records { whole_len, lacks_ending, .. } = records;
        drop(records);
        if is_utf16 {
            // An editor has saved it in a form that new lines would not match.
            rewrite_as_utf8(claim, path).map_err(Error::Io)?;
            claim = Claim::of(path)?;
        } else {
            mend_end(&claim.file, whole_len, lacks_ending).map_err(Error::Io)?;
        }
        sync_folder_of(path);
        Ok(Self { plan, claim, done })
    }

    /// Whether other runs are kept out. Some network file systems have no locks.
    #[must_use]
    pub fn is_locked(&self) -> bool {
        self.claim.is_locked
    }

    /// Runs the tasks that have no result yet, as [`Plan::run_watched`] does, and appends theirs.
    ///
    /// # Errors
    /// If the file cannot be written, or the watch stops it. The results so far are on the disk.
    pub fn run_watched(
        self,
        threads: Option<NonZeroUsize>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Halt<Error>> {
        let mut synced = Instant::now();
        let keep = |record: &Record| {
            append(&self.claim.file, record)?;
            if synced.elapsed() >= BETWEEN_SYNCS {
                sync_file(&self.claim.file)?;
                synced = Instant::now();
            }
            Ok(())
        };
        let ran = self.plan.run_all_but(&self.done, threads, keep, watch);
        // Nothing more is written, and a slow sync should not keep the next run out.
        self.claim.unlock();
        sync_file(&self.claim.file).map_err(Error::Io)?;
        ran
    }
}

/// One write a line, so only the last line can ever be torn. If that fails, as on a full disk, its part
/// is taken back.
fn append(mut file: &File, record: &Record) -> io::Result<()> {
    let before = file.seek(SeekFrom::End(0))?;
    file.write_all(format!("{record}\n").as_bytes()).inspect_err(|_| drop(file.set_len(before)))
}

fn mend_end(mut file: &File, whole_len: Option<u64>, lacks_ending: bool) -> io::Result<()> {
    if let Some(len) = whole_len {
        file.set_len(len)?;
    }
    if lacks_ending {
        file.seek(SeekFrom::End(0))?;
        file.write_all(b"\n")?;
    }
    Ok(())
}

fn rewrite_as_utf8(old: Claim, path: &Path) -> io::Result<()> {
    let mut new = BufWriter::new(NewFile::create(path, Access::Usual, Existing::Replace)?);
    (&old.file).rewind()?;
    let mut lines = lines_of(&old.file)?;
    while let Some(line) = lines.next_line()?.filter(|line| line.is_ended || !is_torn(&line.text)) {
        writeln!(new, "{}", line.text)?;
    }
    drop(lines);
    // Windows cannot replace an open file. Elsewhere its lock holds until the new one has the name.
    let _held = (!cfg!(windows)).then_some(old);
    new.into_inner()?.commit()
}
