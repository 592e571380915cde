// A user's program, which touches each part of the released surface. Arguments: the samples, and a folder to write in.
using Sheen;
using Sheen.Audio;
using Sheen.Catalog;

string snare = Path.Combine(args[0], "snare.wav"), darker = Path.Combine(args[1], "darker.wav");
float[] tone = [.. Enumerable.Range(0, 96_000).Select(n => 0.5f * float.SinPi(2 * 1000f * (n % 48) / 48_000))];
var mono = new AudioFormat(48_000, 1);

Analysis sine = Analyzer.Analyze(new OwnSource(tone, mono), Measures.All, new AnalysisOptions { KeepMasking = true, MaxThreads = 1 });
Near("peak", sine.PeakDbfs, -6.02, 0.01);
Near("loudness", sine.LoudnessLufs, -9.03, 0.1);
Near("pitch", sine.PitchHz, 1000, 5);
Near("excerpts", sine.ClarityExcerpts.Count, 1, 0);

var (cobe, balance, pitch) = (new CobeTracker(48_000), new BalanceTracker(48_000), new PitchTracker(48_000, 1, new TrackerOptions()));
Array.ForEach<Tracker>([cobe, balance, pitch, new BrightnessTracker(48_000), new CobePitchTracker(48_000)], t => t.Process(tone));
Near("CoBE", cobe.EbfHz, 1000, 20);
Near("balance", balance.BalanceHz, 1000, 50);
Near("tracked pitch", pitch.PitchHz, 1000, 5);

float[] transient = new float[4096], steady = new float[4096], residual = new float[4096];
using (var separator = new StemSeparator(AudioSource.FromSamples(tone, mono)))
{
    separator.Read(transient, steady, residual);
    Near("stems", transient[12] + steady[12] + residual[12], tone[12], 1e-3);
}

var exciter = new Exciter(48_000) { Amount = Exciter.Harsh };
float[] excited = new float[tone.Length];
exciter.Process(tone, excited);
Near("exciter", Math.Sign(Analyzer.Analyze(AudioSource.FromSamples(excited, mono)).Brightness!.Value - sine.Brightness!.Value), 1, 0);

ShapeResult shaped = AudioEffects.Shape(snare, darker, ShapeTarget.By(-5), new ShapeOptions { Bits = 24, Method = ShapeMethod.Tilt });
using (var written = AudioFile.Open(darker))
{
    Near("shape", Analyzer.Analyze(written).Brightness, shaped.Before.Brightness!.Value - 5, 0.5);
}

AudioEffects.Excite(Path.Combine(args[0], "pluck.flac"), Path.Combine(args[1], "excited.flac"), options: new ExciteOptions());

using var catalogue = Catalogue.OpenOrCreate(Path.Combine(args[1], "sounds.db"));
int reported = 0;
IndexReport report = catalogue.Index([snare, darker], new IndexOptions { OnProgress = progress => reported = progress.Measured });
Sound reference = catalogue.Describe(snare);
SearchResult found = catalogue.Search(new SoundQuery { Like = reference, DarkerThan = reference, Ranges = [new("duration", Max: 2)] });
Near("index", report.Measured + reported, 4, 0);
Near("search", found.Total + found.Outdated, 1, 0);
Near("forget", catalogue.Forget([found.Sounds[0].Path]), 1, 0);
return 0;

static void Near(string what, double? value, double expected, double tolerance)
{
    if (!(Math.Abs((value ?? double.NaN) - expected) <= tolerance))
    {
        throw new InvalidOperationException($"{what} is {value}, not {expected}");
    }
}

internal sealed class OwnSource(float[] all, AudioFormat format) : AudioSource
{
    private int position;

    public override AudioFormat Format => format;

    public override long? ExpectedFrames => all.Length;

    public override int Read(Span<float> samples)
    {
        int count = Math.Min(samples.Length, all.Length - position);
        all.AsSpan(position, count).CopyTo(samples);
        position += count;
        return count;
    }
}
