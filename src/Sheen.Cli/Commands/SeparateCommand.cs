using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary><c>sheen separate</c>: the three parts behind the clarity score, as files.</summary>
internal sealed class SeparateCommand
{
    private const int BlockFrames = 8192;
    private static readonly string[] Parts = ["transient", "steady", "residual"];

    private readonly Command command = new("separate", "Split a sound into its transient, steady and residual parts, which sum to it.");
    private readonly Argument<string> input = new("FILE") { Description = "The sound to split." };
    private readonly Option<string> folder = new("--output", "-o")
    {
        Description = "The folder for transient.wav, steady.wav and residual.wav.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<bool> force = new("--force") { Description = "Replace those files if they exist." };

    private SeparateCommand()
    {
        command.Add(input);
        command.Add(folder);
        command.Add(force);
        command.SetAction(Run);
    }

    public static Command Create() => new SeparateCommand().command.WithExamples("sheen separate samples/mix-clear.flac -o stems");

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(input);
        string[] outputs = [.. Parts.Select(part => Path.Join(parsed.GetRequiredValue(folder), part + ".wav"))];
        using AudioFile audio = FileErrors.Naming(path, () => AudioFile.Open(path));
        if (Array.Exists(outputs, output => AudioPaths.AreSame(output, path)))
        {
            throw new FileFailureException($"{path}: one of its own parts would replace it; choose another folder with -o");
        }

        Metadata metadata = FileErrors.Naming(path, audio.ReadMetadata);
        List<AudioWriter> writers = [];
        try
        {
            foreach (string output in outputs)
            {
                writers.Add(FileErrors.Naming(
                    output, () => AudioWriter.Create(output, audio.Format, SampleEncoding.Float32, parsed.GetValue(force), metadata)));
            }

            double[] energies =
                Split(path, audio, (part, samples) => FileErrors.Naming(outputs[part], () => writers[part].Write(samples.Span)));
            for (int part = 0; part < Parts.Length; part++)
            {
                FileErrors.Naming(outputs[part], writers[part].Commit);
                string share = energies.Sum() > 0 ? $"{energies[part] / energies.Sum() * 100,3:0} % of the energy" : "silent";
                Messages.Info($"{share}  {outputs[part]}");
            }
        }
        finally
        {
            writers.ForEach(writer => writer.Dispose());
        }

        if (writers[0].Dropped.Count > 0)
        {
            Messages.Info($"{path}: the parts lack {string.Join(", ", writers[0].Dropped)}");
        }

        if (audio.Note is string note)
        {
            Messages.Info($"{path}: {note}");
        }

        return ExitCode.Done;
    }

    /// <summary>Returns the parts' energies.</summary>
    private static double[] Split(string path, AudioFile audio, Action<int, ReadOnlyMemory<float>> write)
    {
        using var stems = new StemSeparator(audio);
        using var progress = new Progress("Separating", 1);
        float[][] blocks = [.. Parts.Select(_ => new float[BlockFrames * audio.Format.Channels])];
        return progress.Step(onProgress =>
        {
            double[] energies = new double[Parts.Length];
            Func<int> read = () => stems.Read(blocks[0], blocks[1], blocks[2]);
            for (long done = 0; FileErrors.Naming(path, read) is > 0 and int frames; done += frames)
            {
                Interruption.Token.ThrowIfCancellationRequested();
                onProgress?.Invoke(audio.ExpectedFrames is > 0 and long total ? (double)done / total : 0);
                for (int part = 0; part < Parts.Length; part++)
                {
                    Memory<float> samples = blocks[part].AsMemory(0, frames * audio.Format.Channels);
                    energies[part] += Signal.Kernels.SumOfSquares(samples.Span);
                    write(part, samples);
                }
            }

            return energies;
        });
    }
}
