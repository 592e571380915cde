using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>What <c>sheen track</c> listens to: files or standard input, with a header or as bare samples.</summary>
internal sealed class TrackInput
{
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Audio files, folders to search, or - for a WAV stream on standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> withPath =
        new("--with-path") { Description = "Give one file's rows the column path, as those of several have." };
    private readonly Option<string?> raw =
        new("--raw") { Description = "Read bare little-endian samples. Needs --rate.", HelpName = "s16|f32" };
    private readonly Option<int?> rate = new("--rate") { Description = "The sample rate of bare samples.", HelpName = "HZ" };
    private readonly Option<int?> channels =
        new("--channels") { Description = "The channels of bare samples. [default: 1]", HelpName = "N" };

    public TrackInput(Command command)
    {
        command.Add(paths);
        Array.ForEach<Option>([withPath, raw, rate, channels], command.Add);
    }

    public TrackRun Start(ParseResult parsed, Func<AudioFile, CurveReader> track)
    {
        (AudioFormat, SampleEncoding)? bare = ReadBareLayout(parsed);
        string[] given = parsed.GetRequiredValue(paths);
        bool isLive = given.Contains("-");
        if (isLive && (given.Length > 1 || !Console.IsInputRedirected))
        {
            throw new UsageException(
                given.Length > 1 ? "'-' is tracked alone; leave the other paths out" : "'-' reads audio from a pipe, and there is none");
        }

        if (bare is not null && Array.Exists(given, Directory.Exists))
        {
            throw new UsageException("folders are searched for files with a header; with --raw, name the files");
        }

        List<FoundPath> files = isLive ? [new("standard input")] : Inputs.Find(given);
        return files.Count > 0 ? new(files, isLive, name => Open(name, isLive, bare), track)
            : throw new FileFailureException(Messages.NoAudioFiles);
    }

    /// <summary>Whether the rows have a path. A folder's do, however few files it holds today.</summary>
    public bool NamesRows(ParseResult parsed, TrackRun run) =>
        parsed.GetValue(withPath) || run.Files.Count > 1 || parsed.GetRequiredValue(paths) is not [string only] || Directory.Exists(only);

    private static AudioFile Open(string name, bool isLive, (AudioFormat Format, SampleEncoding Encoding)? bare)
    {
        AudioFile audio = FileErrors.Naming(name, () => bare is var (format, encoding)
            ? AudioFile.OpenRaw(isLive ? new InterruptibleInput() : File.OpenRead(name), format, encoding)
            : isLive ? AudioFile.Open(new InterruptibleInput()) : AudioFile.Open(name));
        if (bare is not null && FileErrors.Naming(name, audio.HeaderAhead) is string header)
        {
            Messages.Error(name, $"it has a header ({header}), which --raw takes for sound; leave --raw out");
        }

        return audio;
    }

    private (AudioFormat, SampleEncoding)? ReadBareLayout(ParseResult parsed)
    {
        if (parsed.GetValue(raw) is not string word)
        {
            return (parsed.GetValue(rate) ?? parsed.GetValue(channels)) is null
                ? null
                : throw new UsageException("--rate and --channels go with --raw");
        }

        SampleEncoding encoding = Usage.Choose(raw.Name, word, ("s16", SampleEncoding.Int16), ("f32", SampleEncoding.Float32));
        return (parsed.GetValue(rate), parsed.GetValue(channels) ?? 1) switch
        {
            (null, _) => throw new UsageException("--raw needs --rate"),
            ( < AudioFormat.MinSampleRate or > AudioFormat.MaxSampleRate, _) =>
                throw new UsageException($"--rate must be from {AudioFormat.MinSampleRate} to {AudioFormat.MaxSampleRate}"),
            (_, < 1 or > AudioFormat.MaxChannels) => throw new UsageException($"--channels must be from 1 to {AudioFormat.MaxChannels}"),
            (int hz, int count) => (new AudioFormat(hz, count), encoding),
        };
    }
}
