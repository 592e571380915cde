// Synthesises the sounds in samples/: dotnet run --project tools/Sheen.Samples -- samples
using Sheen;
using Sheen.Audio;
using Sheen.Samples;

if (args is not [string folder])
{
    Console.Error.WriteLine("Give the folder to write to.");
    return 2;
}

(string Name, double[] Sound)[] sounds =
[
    ("kick.wav", Instruments.Kick()),
    ("snare.wav", Instruments.Snare(toneHz: 9000)),
    ("snare-dark.wav", Instruments.Snare(toneHz: 1200)),
    ("hat.wav", Instruments.Hat()),
    ("bass.flac", Instruments.Pluck(note: 33, seconds: 1.5, harmonics: 14)),
    ("pluck.flac", Instruments.Pluck(note: 57, seconds: 1.5, harmonics: 40)),
    ("bell.flac", Instruments.Bell(note: 81, seconds: 2)),
    ("pad.flac", Instruments.Pad([57, 60, 64, 67], seconds: 2.5)),
    ("mix-clear.flac", Song.Dry()),
    ("mix-muddy.flac", Song.Muddy()),
];

foreach (var (name, sound) in sounds)
{
    Write(name, sound, 0.7 / sound.Max(Math.Abs));
}

// Stems keep their levels in the mix.
Directory.CreateDirectory(Path.Combine(folder, "stems"));
foreach (var (name, sound) in Stems.All())
{
    Write(Path.Combine("stems", $"{name}.flac"), sound, 1);
}

return 0;

void Write(string name, double[] sound, double gain)
{
    using var writer =
        AudioWriter.Create(Path.Combine(folder, name), new AudioFormat(Synth.Rate, 1), SampleEncoding.Int16, overwrite: true);
    writer.Write([.. sound.Select(sample => (float)(sample * gain))]);
    writer.Commit();
}
