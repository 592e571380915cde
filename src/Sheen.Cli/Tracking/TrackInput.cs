using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>What <c>sheen track</c> listens to: a file or standard input, with a header or as bare samples.</summary>
internal sealed class TrackInput
{
    private readonly Argument<string> path = new("FILE") { Description = "An audio file, or - for a WAV stream on standard input." };
    private readonly Option<string?> raw =
        new("--raw") { Description = "Read bare little-endian samples. Needs --rate.", HelpName = "s16|f32" };
    private readonly Option<int?> rate = new("--rate") { Description = "The sample rate of bare samples.", HelpName = "HZ" };
    private readonly Option<int?> channels =
        new("--channels") { Description = "The channels of bare samples. [default: 1]", HelpName = "N" };

    public TrackInput(Command command)
    {
        command.Add(path);
        Array.ForEach<Option>([raw, rate, channels], command.Add);
    }

    public bool IsLive(ParseResult parsed) => parsed.GetRequiredValue(path) == "-";

    public string NameOf(ParseResult parsed) => IsLive(parsed) ? "standard input" : parsed.GetRequiredValue(path);

    public AudioFile Open(ParseResult parsed)
    {
        (AudioFormat Format, SampleEncoding Encoding)? bare = ReadBareLayout(parsed);
        string name = NameOf(parsed);
        if (IsLive(parsed) ? !Console.IsInputRedirected : Directory.Exists(name))
        {
            throw new UsageException(
                IsLive(parsed) ? "'-' reads audio from a pipe, and there is none" : $"'{name}' is a folder; name one file");
        }

        AudioFile audio = FileErrors.Naming(name, () => bare is var (format, encoding)
            ? AudioFile.OpenRaw(IsLive(parsed) ? new InterruptibleInput() : File.OpenRead(name), format, encoding)
            : IsLive(parsed) ? AudioFile.Open(new InterruptibleInput()) : AudioFile.Open(name));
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
