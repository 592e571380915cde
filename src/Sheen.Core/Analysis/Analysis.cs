namespace Sheen;

/// <summary>
/// What <see cref="Analyzer"/> measured. A value is null when it was not asked for, or when the sound does not define it;
/// <see cref="Reasons"/> then says why. No value is NaN or infinite.
/// </summary>
public sealed partial class Analysis
{
    private readonly double?[] values = new double?[MeasureList.Columns.Length];
    private readonly List<Reason> reasons = [];
    private Dictionary<string, byte[]?>? bytes;

    internal Analysis(AudioFormat format, long frames, bool isSilent)
    {
        Format = format;
        Frames = frames;
        IsSilent = isSilent;
    }

    /// <summary>The sound's sample rate and channels.</summary>
    public AudioFormat Format { get; }

    /// <summary>The length that was read, in frames.</summary>
    public long Frames { get; }

    /// <summary>The length that was read, in seconds.</summary>
    public double DurationSeconds => (double)Frames / Format.SampleRate;

    /// <summary>True when the sound has no samples, or only zeros. All its values are then null.</summary>
    public bool IsSilent { get; }

    /// <summary>Why values are missing, and anything else that a reader of them should know, in the order of their columns.</summary>
    public IReadOnlyList<Reason> Reasons => reasons;

    /// <summary><see cref="Reasons"/> as one line of text, or null if there are none. The wording may change.</summary>
    public string? Note => NoteOn(MeasureList.Columns);

    internal double? this[Column column]
    {
        get => values[column.Index];
        set => values[column.Index] = value is double number && double.IsFinite(number) ? number : null;
    }

    internal byte[]? this[ByteColumn column]
    {
        get => bytes?.GetValueOrDefault(column.Name);
        set => (bytes ??= [])[column.Name] = value;
    }

    /// <summary>The word for how measuring went, where no analysis means that it failed.</summary>
    internal static string StatusOf(Analysis? analysis) => analysis is null ? "error" : analysis.IsSilent ? "silent" : "ok";

    /// <summary>Adds a reason, unless its text is empty. With no columns it is about the whole sound.</summary>
    internal void Explain(Cause cause, string? text, params Column[] columns)
    {
        if (!string.IsNullOrEmpty(text))
        {
            static int Place(Column[] about) => about.Length == 0 ? -1 : about[0].Index;
            reasons.Insert(reasons.FindLastIndex(other => Place(other.About) <= Place(columns)) + 1, new Reason(cause, text, columns));
        }
    }

    /// <summary>Takes over one measure's values and reasons from another analysis of the same sound.</summary>
    internal void Adopt(Measure measure, Analysis other)
    {
        Array.ForEach(measure.Columns, column => this[column] = other[column]);
        if (measure.Bytes is ByteColumn column)
        {
            this[column] = other[column];
        }

        foreach (Reason reason in other.reasons.FindAll(reason => reason.About is [Column first, ..] && measure.Columns.Contains(first)))
        {
            Explain(reason.Cause, reason.Text, reason.About);
        }
    }

    /// <summary>The note for a row that has only these columns.</summary>
    internal string? NoteOn(Column[] shown)
    {
        List<string> texts = [];
        foreach (Reason reason in reasons)
        {
            bool matters = reason.About.Length == 0 || Array.Exists(reason.About, column => Array.IndexOf(shown, column) >= 0);
            if (matters && !texts.Contains(reason.Text))
            {
                texts.Add(reason.Text);
            }
        }

        return texts.Count == 0 ? null : string.Join("; ", texts);
    }
}
