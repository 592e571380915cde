namespace Sheen;

/// <summary>The kind of a <see cref="Reason"/>. Later releases may add more.</summary>
public enum Cause
{
    /// <summary>The model does not define the value for this sound.</summary>
    Undefined,

    /// <summary>Something about the source, such as a file that is cut short. The values are of what could be read.</summary>
    Source,

    /// <summary>The sound has no samples, or only zeros.</summary>
    Silent,

    /// <summary>The sound is too short for the measure.</summary>
    TooShort,

    /// <summary>The sound lies under the measure's gate.</summary>
    TooQuiet,

    /// <summary>The sound's level or frequency lies outside what the measure covers.</summary>
    OutOfRange,

    /// <summary>The value is there, but was taken in an unusual way.</summary>
    Caveat,

    /// <summary>The sound comes from a catalogue that has not been indexed since the measure was added.</summary>
    NotMeasured,
}

/// <summary>Why values are missing, or what else a reader of them should know.</summary>
public sealed class Reason
{
    internal Reason(Cause cause, string text, Column[] about) => (Cause, Text, About) = (cause, text, about);

    /// <summary>Its kind, for a program to act on.</summary>
    public Cause Cause { get; }

    /// <summary>A phrase for people. The wording may change.</summary>
    public string Text { get; }

    /// <summary>The names of the columns that it is about, such as <c>clarity_db</c>. Empty when it is about the whole sound.</summary>
    public IReadOnlyList<string> Columns => Array.ConvertAll(About, column => column.Name);

    internal Column[] About { get; }

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
