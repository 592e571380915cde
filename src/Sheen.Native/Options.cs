using System.Globalization;
using static System.FormattableString;

namespace Sheen.Native;

/// <summary>The header's <c>sheen_options</c>. Ask for each option that a call has, and then have the rest refused.</summary>
internal sealed unsafe class Options
{
    private readonly Dictionary<string, string> given = [];
    private readonly List<string> known = [];

    public Options(byte** list)
    {
        foreach (string[] pair in Boundary.Texts(list).Chunk(2))
        {
            given[pair[0]] = pair.Length == 2 ? pair[1] : throw new ArgumentException($"the option {pair[0]} has no value");
        }
    }

    /// <summary>The members of an enumeration in the command's words: CobePitch is "cobe-pitch".</summary>
    public static (string Word, T Meaning)[] WordsOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), name => (Hyphenate(name), Enum.Parse<T>(name)));

    public static T Choose<T>(string name, string word, params (string Word, T Meaning)[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Word.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index].Meaning
            : throw new ArgumentException($"{name} does not know '{word}'; choose from {string.Join(", ", choices.Select(c => c.Word))}");
    }

    public string? Text(string name)
    {
        known.Add(name);
        return given.Remove(name, out string? text) ? text : null;
    }

    /// <summary>A number in a range, or the name of one.</summary>
    public double? Number(string name, double min, double max, params (string Word, double Meaning)[] named)
    {
        string? text = Text(name);
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return text is null ? null
            : isNumber && number >= min && number <= max ? number
            : !isNumber && named.Length > 0 ? Choose(name, text, named)
            : throw new ArgumentException(Invariant($"{name} must be a number from {min} to {max}, not '{text}'"));
    }

    public int? Count(string name, int min, int max) => Number(name, min, max) is not double number ? null
        : double.IsInteger(number) ? (int)number : throw new ArgumentException($"{name} must be a whole number");

    public bool Switch(string name) => Choice(name, ("true", true), ("false", false)) ?? false;

    public T? Choice<T>(string name, params (string Word, T Meaning)[] choices)
        where T : struct => Text(name) is string word ? Choose(name, word, choices) : null;

    /// <summary>A list with commas. Null if it was not given.</summary>
    public IEnumerable<T>? Choices<T>(string name, (string Word, T Meaning)[] choices) =>
        Text(name)?.Split(',').Select(word => Choose(name, word, choices));

    /// <summary>The two options that the group <c>hearing</c> reads.</summary>
    public Calibration Calibration() => new()
    {
        FullScaleDbSpl = Number("spl", Sheen.Calibration.LowestDbSpl, Sheen.Calibration.HighestDbSpl)
            ?? Sheen.Calibration.Default.FullScaleDbSpl,
        Field = Choice("field", WordsOf<SoundField>()) ?? default,
    };

    public void RefuseOthers()
    {
        if (given.Count > 0)
        {
            throw new ArgumentException($"unknown option '{given.Keys.First()}'; choose from {string.Join(", ", known)}");
        }
    }

    private static string Hyphenate(string name) =>
        string.Concat(name.Select((letter, n) => (n > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter)));
}
