using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>What a query asks of the columns, checked and put as numbers.</summary>
internal sealed class Conditions
{
    /// <exception cref="QueryException">A column or word is unknown, or a reference is silent.</exception>
    public Conditions(SoundQuery query)
    {
        foreach (ValueRange range in query.Ranges)
        {
            Add(Quantity.Named(range.Column), (float?)(range.Min - Rounding(range.Min)), (float?)(range.Max + Rounding(range.Max)));
        }

        if (query.BrighterThan is not null)
        {
            Add(Quantity.Brightness, MathF.BitIncrement(ValueOf(query.BrighterThan, Quantity.Brightness)), null);
        }

        if (query.DarkerThan is not null)
        {
            Add(Quantity.Brightness, null, MathF.BitDecrement(ValueOf(query.DarkerThan, Quantity.Brightness)));
        }

        if (query is { Like: not null, Match: Likeness.Brightness })
        {
            Add(Quantity.Brightness, null, null);
        }

        foreach (Quantity scale in query.More.Select(Quantity.ScaleNamed))
        {
            Add(scale, ValueOf(query.Like, scale) + (float)query.Step, null);
        }

        foreach (Quantity scale in query.Less.Select(Quantity.ScaleNamed))
        {
            Add(scale, null, ValueOf(query.Like, scale) - (float)query.Step);
        }

        AddChoice(Quantity.Key, query.Keys.Select(key =>
            FileText.ParseKey(key) ?? throw new QueryException($"'{key}' is not a key; write it like C, F#m or 'Bb minor'")));
        if (query.Kinds.Count > 0)
        {
            AddChoice(Quantity.Named("kind"), query.Kinds);
        }
    }

    public List<(Quantity Quantity, float Min, float Max)> Ranges { get; } = [];

    /// <summary>Columns of words, with a bit for each word that will do.</summary>
    public List<(Quantity Quantity, ulong Allowed)> Choices { get; } = [];

    public IEnumerable<Quantity> Quantities => [.. Ranges.Select(range => range.Quantity), .. Choices.Select(choice => choice.Quantity)];

    public static float ValueOf(Sound? reference, Quantity scale) => reference is null
        ? throw new QueryException($"more or less {scale.Name} needs a sound to be like")
        : (float)(reference.Analysis?[scale.Column!] ?? throw NothingToCompare(reference, scale.Column));

    public static QueryException NothingToCompare(Sound reference, Column? column = null) => new(
        $"{reference.TemporaryName ?? reference.Path}: "
        + (column is not null && reference.Analysis is { IsSilent: false } analysis && analysis.NoteOn([column]) is string why
            ? why
            : "there is nothing audible in it to compare with")
        + "; choose another sound");

    /// <summary>Output has six digits, and an end that is copied from it must take in its own sound.</summary>
    private static double Rounding(double? end) => end is double value && double.IsNormal(value)
        ? Math.Min(0.499, 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 5))
        : 0;

    private void Add(Quantity quantity, float? min, float? max) => Ranges.Add((quantity, min ?? float.MinValue, max ?? float.MaxValue));

    private void AddChoice(Quantity quantity, IEnumerable<string> words)
    {
        ulong allowed = 0;
        foreach (string word in words)
        {
            // "kicks" and "hi-hat" are kinds too.
            string meant = Vocabulary.AskedBy(Folding.Of(word).Replace("-", "")).ToString();
            allowed |= 1UL << (quantity.PlaceOf(word) ?? quantity.PlaceOf(meant)
                ?? throw new QueryException($"there is no {quantity.Name} '{word}'; choose from {string.Join(", ", quantity.Words!)}"));
        }

        if (allowed != 0)
        {
            Choices.Add((quantity, allowed));
        }
    }
}
