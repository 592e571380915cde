using Sheen.Study;

namespace Sheen.Tests;

public class StatisticsTests
{
    [Fact]
    public void Icc_agrees_with_the_example_of_Shrout_and_Fleiss()
    {
        // Their table 2 gives ICC(2,4) = .62. The digits and the interval are those of Stata's manual, for the same data.
        Icc icc = Icc.Of([[9, 6, 8, 7, 10, 6], [2, 1, 4, 1, 5, 2], [5, 3, 6, 2, 6, 4], [8, 2, 8, 6, 9, 7]])!.Value;
        Assert.Equal(0.6200505, icc.Value, 1e-7);
        Assert.Equal(0.0711368, icc.Lower, 1e-6);
        Assert.Equal(0.9272320, icc.Upper, 1e-6);
    }

    [Fact]
    public void Icc_is_one_for_equal_repeats_and_missing_where_nothing_varies()
    {
        Assert.Equal(new Icc(1, 1, 1), Icc.Of([[0.1, 0.7, 0.3], [0.1, 0.7, 0.3], [0.1, 0.7, 0.3]]));
        Assert.Null(Icc.Of([[2, 2, 2], [2, 2, 2]]));
        Assert.Null(Icc.Of([[1, 2, 3]]));
    }

    [Fact]
    public void The_line_is_that_of_Anscombes_first_set()
    {
        var line = LineFit.Of([10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5], [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68]);
        Assert.Equal(3.00, line.Intercept, 0.005);
        Assert.Equal(0.500, line.Slope, 0.0005);
        Assert.Equal(0.816, line.R, 0.0005);
        Assert.Equal(0.00217, Agreement.PValue(line.R, 11), 0.000005);
    }

    [Fact]
    public void A_far_outlier_can_be_taken_out_of_a_line()
    {
        double[] x = [1, 2, 3, 1e12], y = [3, 5, 7, 0];
        Assert.Equal(9, LineFit.Of(x, y).Without(3, x, y).At(4), 1e-9);
    }

    [Fact]
    public void Tied_values_share_their_rank() =>
        Assert.Equal(4.5 / Math.Sqrt(4.5 * 5), Agreement.Spearman([1, 5, 5, 90], [1, 2, 3, 4]), 1e-12);

    [Fact]
    public void Ward_joins_clusters_at_the_distance_of_their_means_weighted_by_size()
    {
        // √(2·|A|·|B| / (|A| + |B|)) times the distance between the means.
        var distances = Dendrogram.Ward([[0], [10], [1], [13], [40]]).CopheneticDistances()
            .ToDictionary(pair => (pair.First, pair.Second), pair => pair.Distance);
        Assert.Equal(10, distances.Count);
        Assert.Equal(1, distances[(0, 2)], 1e-12);
        Assert.Equal(3, distances[(1, 3)], 1e-12);
        Assert.Equal(Math.Sqrt(2) * 11, distances[(2, 3)], 1e-12);
        Assert.Equal(Math.Sqrt(8 / 5.0) * 34, distances[(0, 4)], 1e-12);
    }

    [Fact]
    public void The_medians_interval_for_100_values_runs_from_the_40th_to_the_61st() =>
        Assert.Equal((40, 61), new FileRating(new(""), "", [.. Enumerable.Range(1, 100).Reverse().Select(n => (double)n)]).MedianInterval);

    [Fact]
    public void The_means_interval_follows_Students_t() =>
        Assert.Equal(2 + (4.302653 / Math.Sqrt(3)), new FileRating(new(""), "", [1, 2, 3]).MeanInterval.High, 1e-5);
}
