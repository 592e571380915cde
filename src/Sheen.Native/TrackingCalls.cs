using System.Runtime.InteropServices;
using static Sheen.Native.Boundary;

namespace Sheen.Native;

/// <summary>Curves over a whole sound, and trackers that a caller feeds.</summary>
internal static unsafe class TrackingCalls
{
    private static readonly (string Word, CurveGroups Meaning)[] Groups =
        Array.FindAll(Options.WordsOf<CurveGroups>(), group => group.Word is not ("none" or "default" or "loudness" or "roughness"));

    public static string NameOf(CurveGroups group) => Array.Find(Groups, entry => entry.Meaning.HasFlag(group)).Word;

    [UnmanagedCallersOnly(EntryPoint = "sheen_track")]
    private static Status Track(Sound* sound, byte** list, nint stop, nint* table) => Guard(
        () => Give(table, () =>
        {
            var options = new Options(list);
            double interval = options.Number("interval", 0.001, 3_600_000) ?? CurveReader.DefaultIntervalMs;
            (CurveGroups groups, TrackerOptions settings) = Read(options);
            using AudioSource audio = Sound.Open(sound);
            var reader = new CurveReader(audio, groups, interval, settings) { Cancellation = Token(stop) };
            return Table.Build([new Field("time_s", ""), .. reader.Curves.Select(FieldOf)], add =>
            {
                var row = new Cell[1 + reader.Curves.Count];
                while (reader.ReadRow())
                {
                    row[0] = Math.Round(reader.TimeSeconds, 9);
                    for (int n = 1; n < row.Length; n++)
                    {
                        row[n] = reader.Values[n - 1];
                    }

                    add(row);
                }
            });
        }),
        sound);

    [UnmanagedCallersOnly(EntryPoint = "sheen_tracker_create")]
    private static Status Create(int rate, int channels, byte** options, nint* tracker) => Guard(() => Give(tracker, () =>
    {
        (CurveGroups groups, TrackerOptions settings) = Read(new Options(options));
        return Hold(new Live(Sound.FormatOf(rate, channels), groups, settings));
    }));

    [UnmanagedCallersOnly(EntryPoint = "sheen_tracker_values")]
    private static Table* Values(nint tracker) => tracker == 0 ? null : Held<Live>(tracker).Values;

    /// <summary>Without <see cref="Guard"/>, whose closure would allocate.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sheen_tracker_process")]
    private static Status Process(nint tracker, float* samples, int frames)
    {
        try
        {
            Live live = Held<Live>(tracker);
            live.Process(Sound.Block(samples, frames, live.Channels));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Fail(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_tracker_reset")]
    private static void Reset(nint tracker) => (tracker == 0 ? null : Held<Live>(tracker))?.Reset();

    [UnmanagedCallersOnly(EntryPoint = "sheen_tracker_free")]
    private static void FreeTracker(nint tracker) => Free(tracker);

    private static Field FieldOf(Curve curve) => new(curve.Name, "");

    private static (CurveGroups Groups, TrackerOptions Settings) Read(Options options)
    {
        CurveGroups groups = options.Choices("measures", Groups)?.Aggregate((a, b) => a | b) ?? CurveGroups.Default;
        TrackerOptions usual = TrackerOptions.Default;
        double? response = options.Number("response", TrackerOptions.MinResponseMs, TrackerOptions.MaxResponseMs);
        var settings = new TrackerOptions
        {
            ResponseTime = response is double ms ? TimeSpan.FromMilliseconds(ms) : usual.ResponseTime,
            GateDbfs = options.Number("gate", -280, 0) ?? usual.GateDbfs,
            Envelope = options.Choice("envelope", Options.WordsOf<CobeEnvelope>()) ?? usual.Envelope,
            Passes = options.Count("passes", 1, TrackerOptions.MaxPasses) ?? usual.Passes,
            Calibration = options.Calibration(),
        };
        options.RefuseOthers();
        return (groups, settings);
    }

    /// <summary>The trackers of some groups, and a row of what they read.</summary>
    private sealed class Live : IDisposable
    {
        private readonly Curve[] curves;
        private readonly Tracker[] trackers, trackerOfCurve;

        public Live(AudioFormat format, CurveGroups groups, TrackerOptions settings)
        {
            (curves, Channels) = (Curve.Of(groups), format.Channels);
            Curve[] firsts = [.. curves.DistinctBy(curve => curve.Group)];
            trackers = Array.ConvertAll(firsts, curve => curve.CreateTracker(format, settings));
            trackerOfCurve = Array.ConvertAll(curves, curve => trackers[Array.FindIndex(firsts, first => first.Group == curve.Group)]);
            Values = (Table*)Table.Build(Array.ConvertAll(curves, FieldOf), add => add(new Cell[curves.Length]));
        }

        public int Channels { get; }

        public Table* Values { get; }

        public void Process(ReadOnlySpan<float> samples)
        {
            foreach (Tracker tracker in trackers)
            {
                tracker.Process(samples);
            }

            for (int n = 0; n < curves.Length; n++)
            {
                Values->Set(n, curves[n].Read(trackerOfCurve[n]));
            }
        }

        public void Reset()
        {
            foreach (Tracker tracker in trackers)
            {
                tracker.Reset();
            }

            Process([]);
        }

        public void Dispose() => Table.Free(Values);
    }
}
