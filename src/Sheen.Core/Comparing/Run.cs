namespace Sheen.Comparing;

/// <summary>Columns from <paramref name="Start"/> up to <paramref name="End"/>, which is left out.</summary>
internal readonly record struct Run(int Start, int End)
{
    public int Length => End - Start;

    public IEnumerable<int> Columns => Enumerable.Range(Start, Length);

    public bool Contains(int column) => column >= Start && column < End;

    /// <summary>The run with the largest sum, in which NaN counts as nothing. It is empty if no value is positive.</summary>
    public static (Run Run, double Sum) Best(int columns, Func<int, double> value)
    {
        (Run Run, double Sum) best = default;
        double sum = 0;
        for (int column = 0, start = 0; column < columns; column++)
        {
            (start, sum) = sum > 0 ? (start, sum) : (column, 0);
            sum += value(column) is var next && double.IsNaN(next) ? 0 : next;
            best = sum > best.Sum ? (new(start, column + 1), sum) : best;
        }

        return best;
    }

    /// <summary>The run in which the values most steadily exceed a level. No single value counts for much.</summary>
    public static (Run Run, double Sum) Above(int columns, Func<int, double> value, double level) =>
        Best(columns, column => Math.Clamp((value(column) / level) - 1, -1, 1));
}
