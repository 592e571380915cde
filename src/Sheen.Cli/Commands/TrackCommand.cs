using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary><c>sheen track</c>: curves over time, from a file or from live audio.</summary>
internal sealed class TrackCommand
{
    private static readonly (string Word, CurveGroups Meaning)[] Groups =
    [
        ("cobe", CurveGroups.Cobe), ("balance", CurveGroups.Balance), ("brightness", CurveGroups.Brightness),
        ("pitch", CurveGroups.Pitch), ("cobe-pitch", CurveGroups.CobePitch), ("hearing", CurveGroups.Hearing), ("all", CurveGroups.All),
    ];

    private readonly Command command = new("track", "Follow brightness and pitch over time, in a file or live.");
    private readonly MeasuresOption measures =
        new("Trackers, separated by commas, or all. [default: cobe,balance]");

    private readonly NumberOption interval = new("--interval", "MS", 0.001, 3_600_000, "The time between rows. [default: 10]");
    private readonly NumberOption response = new(
        "--response", "MS", TrackerOptions.MinResponseMs, TrackerOptions.MaxResponseMs, "How slowly cobe and balance react. [default: 20]");

    private readonly Option<string?> envelope =
        new("--envelope") { Description = "How CoBE follows the level. [default: rms]", HelpName = "rms|peak" };
    private readonly Option<int?> passes =
        new("--passes") { Description = "How many readings cobe-pitch takes. [default: 5]", HelpName = "N" };
    private readonly NumberOption gate = new("--gate", "DBFS", -280, 0, "Give no values while the level is under this. [default: -70]");
    private readonly CalibrationOptions calibration;
    private readonly TrackInput input;
    private readonly OutputOptions output;

    private TrackCommand()
    {
        Array.ForEach<Option>([measures, interval, response, envelope, passes, gate], command.Add);
        calibration = new CalibrationOptions(command);
        input = new TrackInput(command);
        output = new OutputOptions(command);
        command.SetAction(Run);
    }

    public static Command Create() => new TrackCommand().command
        .WithSection("Measures", () =>
            from entry in Groups[..^1]
            from line in Curve.Of(entry.Meaning).Select(curve => $"  {curve.Name,-17}{curve.Meaning}").Prepend(entry.Word)
            select line)
        .WithSection("Output", () => ["A terminal shows curves, or meters for live audio. --format, -o or a pipe gives rows."])
        .WithExamples(
            "sheen track melody.wav --measures all",
            "sheen track voice.flac --measures brightness,pitch -o voice.csv",
            "arecord -q -f S16_LE -r 48000 -B 20000 | sheen track -");

    private int Run(ParseResult parsed)
    {
        CurveGroups groups = measures.Words(parsed)
            .Aggregate(CurveGroups.None, (chosen, word) => chosen | Usage.Choose(measures.Name, word, Groups));
        double intervalMs = interval.Read(parsed) ?? CurveReader.DefaultIntervalMs;
        TrackerOptions options = ReadOptions(parsed);
        bool draws = output.FormatOf(parsed) == RowFormat.Table && parsed.GetResult("--format") is null && output.PathOf(parsed) is null
            && Terminal.IsOutput;

        using AudioFile audio = input.Open(parsed);
        string name = input.NameOf(parsed);
        groups = groups == CurveGroups.None ? CurveGroups.Default : groups;
        var reader = new CurveReader(audio, groups, intervalMs, options) { Cancellation = Interruption.Token };
        bool isLive = input.IsLive(parsed);
        if (draws && !isLive)
        {
            CurveSketch.Draw(name, FileErrors.Naming(name, () => CurveOverview.Of(reader, CurveSketch.Points)));
        }
        else if (draws && Terminal.CanRedrawMessages)
        {
            using var meters = new LiveMeters(reader);
            ReadAll(reader, name, isLive, onRow: meters.Update);
        }
        else
        {
            WriteRows(parsed, reader, name, isLive);
        }

        if (audio.Note is string note)
        {
            Messages.Info($"{name}: {note}");
        }

        return Interruption.Token.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
    }

    private void WriteRows(ParseResult parsed, CurveReader reader, string name, bool isLive)
    {
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(reader.IntervalSeconds)), 3, 7);
        Field[] fields =
        [
            new("time_s", "Time s", Decimals: decimals) { Priority = Field.Essential },
            .. reader.Curves.Select(curve => new Field(curve.Name, $"{curve.Label} {curve.Unit}".TrimEnd(), Decimals: curve.Decimals)),
        ];
        fields[1] = fields[1] with { Priority = Field.Essential };
        using RowWriter writer = output.Open(parsed, fields, endless: true);
        var row = new Cell[fields.Length];
        reader.BeforeWaiting = writer.Flush;
        try
        {
            ReadAll(reader, name, isLive, WriteRow);
        }
        catch (Exception exception) when (exception is FileFailureException or OperationCanceledException
            && (isLive || output.PathOf(parsed) is null))
        {
            // These rows are out already, or cannot be made again, so they get a proper end.
            writer.Complete();
            throw;
        }

        writer.Complete();
        if (reader.TimeSeconds == 0)
        {
            Messages.Info($"{name}: no rows, since the sound is shorter than one interval");
        }

        void WriteRow()
        {
            row[0] = Cell.Exact(Math.Round(reader.TimeSeconds, 9));
            for (int n = 0; n < reader.Values.Length; n++)
            {
                row[n + 1] = reader.Values[n];
            }

            writer.Write(row);
        }
    }

    private static void ReadAll(CurveReader reader, string name, bool isLive, Action onRow)
    {
        try
        {
            Func<bool> readRow = reader.ReadRow;
            while (FileErrors.Naming(name, readRow))
            {
                onRow();
            }
        }
        catch (OperationCanceledException) when (isLive)
        {
            // Ctrl-C is how a live take ends, so its rows are kept.
        }
    }

    private TrackerOptions ReadOptions(ParseResult parsed)
    {
        TrackerOptions usual = TrackerOptions.Default;
        return new TrackerOptions
        {
            ResponseTime = response.Read(parsed) is double ms ? TimeSpan.FromMilliseconds(ms) : usual.ResponseTime,
            Calibration = calibration.Read(parsed),
            GateDbfs = gate.Read(parsed) ?? usual.GateDbfs,
            Envelope = Usage.Choose(
                envelope.Name, parsed.GetValue(envelope) ?? "rms", ("rms", CobeEnvelope.Rms), ("peak", CobeEnvelope.Peak)),
            Passes = (parsed.GetValue(passes) ?? usual.Passes) is >= 1 and <= TrackerOptions.MaxPasses and int count
                ? count
                : throw new UsageException($"--passes must be from 1 to {TrackerOptions.MaxPasses}"),
        };
    }
}
