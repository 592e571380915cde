namespace Sheen;

/// <summary>A band and a passage in which one stem hides another.</summary>
public sealed class HiddenRegion
{
    internal HiddenRegion(int stem, int by) => (Stem, By) = (stem, by);

    /// <summary>The index of the stem that is hidden.</summary>
    public int Stem { get; }

    /// <summary>The index of the stem that gives most of the masking.</summary>
    public int By { get; }

    /// <summary>The band's lower edge in Hz.</summary>
    public double LowHz { get; internal init; }

    /// <summary>The band's upper edge in Hz.</summary>
    public double HighHz { get; internal init; }

    /// <summary>Where the passage starts, in seconds.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>Where the passage ends, in seconds.</summary>
    public double EndSeconds { get; internal init; }

    /// <summary>The share of the whole stem's loudness that is hidden here, from 0 to 1.</summary>
    public double Share { get; internal init; }

    /// <summary>How far the hidden part lies under the masking threshold on average, in dB. No frame counts for more than 20.</summary>
    public double DepthDb { get; internal init; }

    /// <summary>
    /// The region as a sentence, such as "pad hides lead between 700 Hz and 2.8 kHz, from 0:04 to 0:08". The wording may change.
    /// </summary>
    public string Text { get; internal init; } = "";

    /// <inheritdoc/>
    public override string ToString() => Text;
}
