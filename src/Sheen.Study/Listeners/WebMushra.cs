using Sheen.Audio;

namespace Sheen.Study;

/// <summary>The result files of webMUSHRA: <c>mushra.csv</c>, and <c>lms.csv</c> and <c>lss.csv</c> for its Likert pages.</summary>
internal static class WebMushra
{
    private const string HiddenReference = "reference";

    public static bool Wrote(InputRow header) => header.Has("trial_id") && header.Has("session_test_id", "rating_stimulus");

    /// <param name="table">The results, which name a stimulus only by its trial and its key.</param>
    /// <param name="config">The test's YAML file, or null to call each stimulus <c>trial/key</c>.</param>
    public static AnswerLayout LayoutOf(InputTable table, string? config)
    {
        if ((table.Find("rating_stimulus", "stimuli"), table.Find("rating_score", "stimuli_rating")) is not (int key, int score))
        {
            throw table.Problem(
                "of webMUSHRA's results, only mushra.csv, lms.csv and lss.csv hold one rating a stimulus; give one of those");
        }

        int trial = table.Column("trial_id");
        var files = config is null ? null : FileErrors.Naming(config, () => FilesIn(config, table.Folder));
        HashSet<Rated> unsaved = [];
        HashSet<Stimulus> references = [];
        List<AnswerCell> cells = [];
        foreach (var (row, listener) in table.Rows.Zip(Listeners(table, trial, key)))
        {
            (string page, string name) = (table.Text(row, trial), table.Text(row, key));
            string? file = files?.GetValueOrDefault((page, name));
            var stimulus = new Stimulus(page, new Rated(file ?? $"{page}/{name}"));
            if (files is not null && file is null)
            {
                unsaved.Add(name is "anchor35" or "anchor70" ? stimulus.Sound
                    : throw table.Problem(
                        row, $"{config} has no page '{page}' with a stimulus '{name}'; give the file that ran this test"));
            }

            references.UnionWith(name == HiddenReference ? [stimulus] : []);
            cells.Add(new AnswerCell(row, score, listener, stimulus));
        }

        string remark = files is null ? "Each stimulus is named by its trial and its key; --config TEST.yaml gives the audio files instead."
            : unsaved.Count > 0 ? "The anchors, which it makes in the browser, are in no file and so not among the ratings."
            : "";
        string[] remarks = [$"Read as webMUSHRA's results. {remark}".TrimEnd()];
        return new(Design.Single, cells) { Remarks = remarks, References = references, Unsaved = unsaved };
    }

    /// <summary>
    /// Older versions write no <c>session_uuid</c>. Each session is appended whole, so a new one starts where the questionnaire's answers
    /// change, or a stimulus comes again.
    /// </summary>
    private static IEnumerable<string> Listeners(InputTable table, int trial, int key)
    {
        int? uuid = table.Find("session_uuid");
        HashSet<(string, string)> heard = [];
        (int sessions, string? last) = (0, null);
        foreach (InputRow row in table.Rows)
        {
            string who = string.Join(' ', table.Columns.Take(trial).Skip(1).Select(column => row[column])).Trim();
            if (who != last || !heard.Add((row[trial], row[key])))
            {
                (heard, sessions, last) = ([(row[trial], row[key])], sessions + 1, who);
            }

            yield return uuid is int column ? table.Text(row, column) : $"session {sessions}{(who.Length > 0 ? $" ({who})" : "")}";
        }
    }

    /// <summary>
    /// Each page's stimuli, by its id and their keys. The lines are read by their indentation alone: webMUSHRA accepts files that are not
    /// YAML, such as an unquoted text with a colon, so a strict parser would refuse them.
    /// </summary>
    private static Dictionary<(string, string), string> FilesIn(string config, string tableFolder)
    {
        Dictionary<(string, string), string> files = [];
        List<(string Key, string File)> stimuli = [];
        (string? id, string section, int? pageIndent, bool inPages) = (null, "", null, false);
        string text = new FileInfo(config).Length < 1 << 24 ? TableText.Decode(File.ReadAllBytes(config), out _) : "";
        foreach (string line in text.ReplaceLineEndings("\n").Split('\n').Append("-"))
        {
            string entry = line.TrimStart(' ', '\t', '-');
            int indent = line.Length - entry.Length;
            if (line[..indent].IndexOf('-') is >= 0 and int dash && dash < (pageIndent ?? int.MaxValue))
            {
                stimuli.ForEach(stimulus => files[(id ?? "", stimulus.Key)] = Locate(stimulus.File));
                (id, stimuli, pageIndent, inPages) = (null, [], null, true);
            }

            if (!inPages || entry.StartsWith('#') || entry.Split(':', 2) is not [string rawKey, string rawValue])
            {
                continue;
            }

            (string key, string value, pageIndent) = (Plain(rawKey), Plain(rawValue), pageIndent ?? indent);
            (section, id) = indent == pageIndent ? (key, key == "id" ? value : id) : (section, id);
            if (indent == pageIndent ? key == HiddenReference : indent > pageIndent && section == "stimuli")
            {
                stimuli.Add((key, value));
            }
        }

        return files;

        static string Plain(string text) =>
            text.Trim() is ['"' or '\'', ..] quoted ? quoted[1..].Split(quoted[0])[0] : text.Split(" #")[0].Trim();

        // Its paths start at webMUSHRA's own folder, which is usually the one above the file's.
        string Locate(string written)
        {
            DirectoryInfo? folder = new FileInfo(config).Directory;
            while (folder is not null && !File.Exists(Path.Combine(folder.FullName, written)))
            {
                folder = folder.Parent;
            }

            return folder is null ? written : Path.GetRelativePath(tableFolder, Path.Combine(folder.FullName, written)).Replace('\\', '/');
        }
    }
}
