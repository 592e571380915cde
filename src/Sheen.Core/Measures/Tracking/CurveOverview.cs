namespace Sheen;

/// <summary>A whole sound's curves in few enough points to draw. Memory does not grow with its length.</summary>
internal sealed class CurveOverview
{
    private readonly Bin[][] bins;
    private readonly double intervalSeconds;
    private long rowsPerPoint = 1, rows;

    private CurveOverview(CurveReader reader, int maxPoints)
    {
        Curves = reader.Curves;
        intervalSeconds = reader.IntervalSeconds;
        bins = [.. Curves.Select(_ => new Bin[Math.Max(2, maxPoints & ~1)])];
    }

    public IReadOnlyList<Curve> Curves { get; }

    public double DurationSeconds { get; private set; }

    /// <summary>The number of points in each curve.</summary>
    public int Count => (int)((rows + rowsPerPoint - 1) / rowsPerPoint);

    /// <summary>Reads all rows. Whenever they outgrow <paramref name="maxPoints"/>, neighbours are averaged in pairs.</summary>
    /// <param name="reader">The curves.</param>
    /// <param name="maxPoints">The most points in each.</param>
    /// <param name="readRow">Stands in for the reader's own step, for a caller that may end a live take early.</param>
    public static CurveOverview Of(CurveReader reader, int maxPoints, Func<bool>? readRow = null)
    {
        var overview = new CurveOverview(reader, maxPoints);
        while (readRow?.Invoke() ?? reader.ReadRow())
        {
            overview.Add(reader.Values);
        }

        overview.DurationSeconds = reader.DurationSeconds;
        return overview;
    }

    /// <summary>The mean time of a point's rows.</summary>
    public double TimeSeconds(int point) => intervalSeconds * ((point * rowsPerPoint) + 1 + Math.Min(rows, (point + 1) * rowsPerPoint)) / 2;

    /// <summary>A curve's points, with null where no row had a value.</summary>
    public double?[] Points(Curve curve) => Points(curve, Count);

    /// <summary>A curve squeezed or stretched to a number of points. Frequencies are averaged on a logarithmic scale.</summary>
    public double?[] Points(Curve curve, int count)
    {
        Bin[] source = bins[Curves.ToList().IndexOf(curve)];
        double?[] points = new double?[count];
        for (int point = 0; point < count && Count > 0; point++)
        {
            int first = (int)((long)point * Count / count), end = Math.Max(first + 1, (int)((point + 1L) * Count / count));
            Bin sum = source[first..end].Aggregate((a, b) => a + b);
            points[point] = sum.Values == 0 ? null : curve.IsFrequency ? Math.Exp(sum.Total / sum.Values) : sum.Total / sum.Values;
        }

        return points;
    }

    private void Add(ReadOnlySpan<double?> values)
    {
        if (bins.Length > 0 && rows == rowsPerPoint * bins[0].Length)
        {
            Array.ForEach(bins, Halve);
            rowsPerPoint *= 2;
        }

        for (int n = 0; n < values.Length; n++)
        {
            if (values[n] is double value)
            {
                bins[n][rows / rowsPerPoint] += new Bin(Curves[n].IsFrequency ? Math.Log(value) : value, 1);
            }
        }

        rows++;
    }

    private static void Halve(Bin[] curve)
    {
        for (int n = 0; n < curve.Length; n++)
        {
            curve[n] = n < curve.Length / 2 ? curve[2 * n] + curve[(2 * n) + 1] : default;
        }
    }

    private readonly record struct Bin(double Total, long Values)
    {
        public static Bin operator +(Bin a, Bin b) => new(a.Total + b.Total, a.Values + b.Values);
    }
}
