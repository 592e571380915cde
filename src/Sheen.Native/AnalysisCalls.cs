using System.Runtime.InteropServices;
using Sheen.Audio;
using static Sheen.Native.Boundary;

namespace Sheen.Native;

/// <summary>Whole sounds: what can be measured, measuring, and decoding.</summary>
internal static unsafe class AnalysisCalls
{
    private static readonly (string Word, Measures Meaning)[] Groups =
        [.. MeasureList.Of(Measures.Everything).Select(measure => (measure.Name, measure.Group)), ("all", Measures.Everything)];

    private static readonly (string Word, AnalysisOptions Meaning)[] Models =
    [
        .. Options.WordsOf<ClarityModel>().Select(
            model => (model.Word.Replace("layer", "l"), new AnalysisOptions { ClarityModel = model.Meaning })),
        ("mix", AnalysisOptions.ForMixes),
    ];

    [UnmanagedCallersOnly(EntryPoint = "sheen_columns")]
    private static Status Columns(nint* table) => Guard(() => Give(table, () => Table.Build(
        Array.ConvertAll(["call", "group", "name", "unit", "meaning"], Table.Text),
        add =>
        {
            foreach (Column column in MeasureList.Columns)
            {
                add(["analyze", MeasureList.OwnerOf(column).Name, column.Name, column.Unit, column.Meaning]);
            }

            foreach (Curve curve in Curve.All)
            {
                add(["track", TrackingCalls.NameOf(curve.Group), curve.Name, curve.Unit, curve.Meaning]);
            }
        })));

    [UnmanagedCallersOnly(EntryPoint = "sheen_analyze")]
    private static Status Analyze(Sound* sound, byte** options, nint stop, nint* table) => Guard(
        () => Give(table, () =>
        {
            (Measures measures, AnalysisOptions settings) = Read(new Options(options));
            using AudioSource audio = Sound.Open(sound);
            var layout = new AnalysisRows(measures);
            Analysis analysis = Analyzer.Analyze(audio, measures, settings, Token(stop));
            return Table.Build(layout.Fields, add => add(layout.Row(Text(sound->Path) ?? "", analysis)));
        }),
        sound);

    [UnmanagedCallersOnly(EntryPoint = "sheen_analyze_many")]
    private static Status AnalyzeMany(byte** paths, byte** options, nint stop, nint* table) => Guard(() => Give(table, () =>
    {
        (Measures measures, AnalysisOptions settings) = Read(new Options(options));
        var layout = new AnalysisRows(measures);
        return Table.Build(layout.Fields, add => FileAnalysis.ForEach(
            Texts(paths), measures, settings, file => add(layout.Row(file.Path, file.Analysis, file.Error)), Token(stop)));
    }));

    [UnmanagedCallersOnly(EntryPoint = "sheen_read")]
    private static Status ReadFile(Sound* sound, nint stop) => Guard(
        () =>
        {
            byte* path = Required(Required(sound, "sound")->Path, "path");
            *sound = new Sound { Path = path };
            using AudioSource audio = Sound.Open(sound);
            *sound = ReadAll(audio, Token(stop));
        },
        sound);

    [UnmanagedCallersOnly(EntryPoint = "sheen_samples_free")]
    private static void FreeSamples(float* samples) => NativeMemory.Free(samples);

    private static (Measures Measures, AnalysisOptions Settings) Read(Options options)
    {
        Measures measures = options.Choices("measures", Groups)?.Aggregate((a, b) => a | b) ?? Measures.Default;
        AnalysisOptions model = Options.Choose("clarity_model", options.Text("clarity_model") ?? Models[0].Word, Models);
        AnalysisOptions settings = model with
        {
            ClarityLimit = options.Switch("clarity_limit") || model.ClarityLimit,
            Calibration = options.Calibration(),
            MaxThreads = options.Count("jobs", 1, 1024),
        };
        options.RefuseOthers();
        return (measures, settings);
    }

    /// <summary>The room doubles as it fills, since a header's length is not to be believed.</summary>
    private static Sound ReadAll(AudioSource audio, CancellationToken cancellation)
    {
        const int BlockFrames = 8192;
        var sound = new Sound { Rate = audio.Format.SampleRate, Channels = audio.Format.Channels };
        try
        {
            for (long room = 0, frames = 1; frames > 0; sound.Frames += frames)
            {
                cancellation.ThrowIfCancellationRequested();
                if (sound.Frames + BlockFrames > room)
                {
                    room = 2 * (sound.Frames + BlockFrames);
                    sound.Samples = (float*)NativeMemory.Realloc(sound.Samples, (nuint)(room * sound.Channels * sizeof(float)));
                }

                frames = audio.Read(new Span<float>(sound.Samples + (sound.Frames * sound.Channels), BlockFrames * sound.Channels));
            }

            sound.Samples = (float*)NativeMemory.Realloc(sound.Samples, (nuint)(sound.Frames * sound.Channels * sizeof(float)));
            return sound;
        }
        catch (Exception)
        {
            NativeMemory.Free(sound.Samples);
            throw;
        }
    }
}
