using System.CommandLine;
using Sheen.Audio;
using Sheen.Web;
using static System.FormattableString;

namespace Sheen.Cli;

/// <summary><c>sheen masking</c>: one row for each region in which a stem hides another.</summary>
internal sealed class MaskingCommand
{
    private static readonly Field[] Fields =
    [
        Field.Path, new("by", "By", FieldKind.Path), new("low_hz", "Low Hz"), new("high_hz", "High Hz"), new("start_s", "Start s"),
        new("end_s", "End s"), new("hidden", "Hidden"), new("text", "", FieldKind.Text),
    ];

    private readonly Command command = new("masking", "Say which stem of a mix hides which, in which band and when.");
    private readonly Argument<string[]> paths = new("STEM")
    {
        Description = $"From 2 to {StemMasking.MaxStems} stems that start together, at their levels in the mix, or a folder of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly JobsOption jobs = new();
    private readonly OutputOptions output;
    private readonly ClarityOptions clarity;

    private MaskingCommand()
    {
        command.Add(paths);
        output = new OutputOptions(command, "Write to this file instead of standard output. FILE.html gets a matrix and maps.")
        {
            WritesPages = true,
        };
        clarity = new ClarityOptions(command, defaultModel: "mix");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new MaskingCommand().command.WithExamples(
        "sheen masking samples/stems",
        "sheen masking vocal.wav guitars.wav keys.wav -o masking.html");

    /// <summary>A stem that fails part-way has already counted in the sum, so the others are read again without it.</summary>
    private static StemMasking Measure(List<string> stems, AnalysisOptions options)
    {
        while (stems.Count >= 2)
        {
            List<AudioFile> files = [];
            try
            {
                stems.ForEach(path => files.Add(Open(path, files.Count)));
                double? longest = files.Max(file => (double?)file.ExpectedFrames / file.Format.SampleRate);
                using var progress = new Progress("Listening", 1);
                StemMasking masking = progress.Step(onProgress => StemMasking.Of(
                    [.. ShortNames.Of(stems, withExtension: false).Zip<string, AudioSource>(files)], options,
                    seconds => onProgress?.Invoke(Math.Min(1, seconds / longest ?? 0)), Interruption.Token));
                foreach (var (index, file) in files.Index().Where(stem => stem.Item.Note is not null || masking.IsSilent[stem.Index]))
                {
                    Messages.Info($"{stems[index]}: {file.Note ?? "silent"}");
                }

                return masking;
            }
            catch (StemException exception)
            {
                Messages.Error(stems[exception.Stem], FileErrors.Describe(exception.InnerException!));
                stems.RemoveAt(exception.Stem);
            }
            finally
            {
                files.ForEach(file => file.Dispose());
            }
        }

        throw new FileFailureException("masking needs at least two stems that can be read");
    }

    private static AudioFile Open(string path, int index)
    {
        try
        {
            return AudioFile.Open(path);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            throw new StemException(index, exception);
        }
    }

    private static void List(StemMasking masking, Destination destination)
    {
        var list = new SentenceList(destination);
        list.Heading(masking.Regions.Count == 0 ? "No stem hides much of another." : "Hidden share of the stem, worst first");
        list.Items([.. masking.Regions.Select(region => (Invariant($"{Math.Max(1, 100 * region.Share),3:0} %"), region.Text))]);
    }

    private int Run(ParseResult parsed)
    {
        AnalysisOptions options = clarity.Read(parsed) with { MaxThreads = jobs.Read(parsed) };
        bool forPeople = output.FormatOf(parsed) == RowFormat.Table;
        List<FoundPath> found = [.. Inputs.Find(parsed.GetRequiredValue(paths))
            .DistinctBy(file => file.Error is null ? AudioPaths.RealPath(file.Path) : file.Path, AudioPaths.Comparer)];
        found.FindAll(file => file.Error is not null).ForEach(file => Messages.Error(file.Path, file.Error!));
        List<string> stems = [.. found.Where(file => file.Error is null).Select(file => file.Path)];
        if (found.Count == 0)
        {
            throw new FileFailureException(Messages.NoAudioFiles);
        }

        if (stems.Count == found.Count && (stems.Count < 2 || stems.Count > StemMasking.MaxStems))
        {
            throw new UsageException(stems.Count < 2
                ? "masking needs at least two stems; for one mix, try 'sheen report'"
                : $"masking takes up to {StemMasking.MaxStems} stems, and these paths hold {stems.Count:N0}; bounce some into groups");
        }

        using RowWriter writer = output.Open(parsed, Fields);
        StemMasking masking = Measure(stems, options);
        if (output.IsPage(parsed))
        {
            writer.Destination.Write(new MaskingPage(masking).ToPage());
            writer.Complete();
            Messages.Info($"Wrote {output.PathOf(parsed)}");
        }
        else
        {
            if (forPeople)
            {
                List(masking, writer.Destination);
            }

            foreach (HiddenRegion region in forPeople ? [] : masking.Regions)
            {
                writer.Write(
                    stems[region.Stem], stems[region.By], Math.Round(region.LowHz), Math.Round(region.HighHz),
                    Math.Round(region.StartSeconds, 2), Math.Round(region.EndSeconds, 2), region.Share, region.Text);
            }

            writer.Complete();
        }

        return stems.Count < found.Count ? ExitCode.Failed : ExitCode.Done;
    }
}
