using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>One file to change, and where the result goes; or why that cannot be.</summary>
internal sealed record EffectTask(string Input, string Output, string? Error = null);

/// <summary>Turns an effect's IN and OUT into pairs of files.</summary>
internal static class EffectPlan
{
    public static List<EffectTask> Of(string input, string output)
    {
        if (input is "-" || output is "-")
        {
            throw new UsageException(
                "IN and OUT must name files or folders; an effect reads its input more than once, so it takes no pipe");
        }

        if (AudioPaths.AreSame(input, output))
        {
            throw new UsageException("OUT is the same as IN, and an original is never replaced; choose another name");
        }

        if (Directory.Exists(input))
        {
            return File.Exists(output) || (AudioFile.HasAudioExtension(output) && !Directory.Exists(output))
                ? throw new UsageException($"IN is a folder, so OUT must be one too, and '{output}' is not")
                : Name(FilesUnder(input, output), file => Path.Join(output, Path.GetRelativePath(input, file)));
        }

        List<string> matches = AudioPaths.ExpandWildcards(input);
        if (matches is [string missing] && !Path.Exists(missing) && !AudioWriter.CanWrite(output))
        {
            throw new FileFailureException($"{missing}: {FileErrors.Describe(new FileNotFoundException())}");
        }

        if (Directory.Exists(output) || Path.EndsInDirectorySeparator(output))
        {
            return Name([.. matches.Select(file => new FoundPath(file))], file => Path.Join(output, Path.GetFileName(file)));
        }

        return !AudioWriter.CanWrite(output) ? throw new UsageException($"{output}: {AudioWriter.NotWritable(output).Message}")
            : matches is [string only] ? [new(only, output)]
            : throw new UsageException("IN matches several files, so OUT must be a folder");
    }

    /// <summary>When OUT lies inside IN, what an earlier run wrote there is not input.</summary>
    private static List<FoundPath> FilesUnder(string input, string output)
    {
        string inside = AudioPaths.RealPath(output) + Path.DirectorySeparatorChar;
        List<FoundPath> files = Inputs.Find([input]);
        if (!AudioPaths.RealPath(input).StartsWith(inside, StringComparison.Ordinal))
        {
            files.RemoveAll(file => AudioPaths.RealPath(file.Path).StartsWith(inside, StringComparison.Ordinal));
        }

        return files;
    }

    /// <summary>A format that cannot be written becomes WAV. No output may land on another output, or on any input.</summary>
    private static List<EffectTask> Name(List<FoundPath> files, Func<string, string> place)
    {
        var inputs = files.Select(file => AudioPaths.RealPath(file.Path)).ToHashSet(AudioPaths.Comparer);
        var plain = files.Select(file => place(file.Path)).Where(AudioWriter.CanWrite).ToHashSet(AudioPaths.Comparer);
        var taken = new HashSet<string>(AudioPaths.Comparer);
        return files.ConvertAll(file =>
        {
            string output = place(file.Path), renamed = Path.ChangeExtension(output, ".wav");
            output = AudioWriter.CanWrite(output) ? output : plain.Contains(renamed) || taken.Contains(renamed) ? output + ".wav" : renamed;
            string? error = inputs.Contains(AudioPaths.RealPath(output)) ? "its output would replace an input; choose another folder"
                : !taken.Add(output) ? "another file has the same output; rename one of them"
                : null;
            return new EffectTask(file.Path, output, file.Error ?? error);
        });
    }
}
