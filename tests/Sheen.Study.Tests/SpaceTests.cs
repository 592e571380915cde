using Sheen.Study;

namespace Sheen.Tests;

public sealed class SpaceTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_safe_data_give_the_check_values()
    {
        var space = new TimbreSpace(TimbreSpace.ReadTable(Repository.Shared("data/safe/transforms.csv")));
        Assert.Equal(0.98, space.StrongFeatures(0).ToDictionary()["Irregularity_K"], 0.005);
        Assert.Equal(0.96, space.StrongFeatures(0).ToDictionary()["Peak_Irregularity_K"], 0.005);
        Assert.Equal(0.77, space.StrongFeatures(1).ToDictionary()["Peak_Spectral_Centroid"], 0.005);
        List<Projection> effect = space.Project(TimbreSpace.ReadTable(Repository.Shared("data/safe/effect.csv")));
        Assert.All([("warm", 1.09), ("bright", 1.31), ("harsh", 4.49)], expected =>
            Assert.Equal(
                expected.Item2, effect.Where(row => row.Transform.Term == expected.Item1).Average(row => row.Distance)!.Value, 0.005));

        // The paper's table 1, which had a sixth more rows.
        Assert.All([("warm", 1.5), ("bright", 1.1), ("harsh", 0.2)], expected =>
            Assert.Equal(expected.Item2, space.Terms.Single(term => term.Name == expected.Item1).Confidence, 0.1));
    }

    [Fact]
    public void Two_features_with_correlation_r_have_components_of_variance_one_plus_and_minus_r()
    {
        TimbreSpace space = Space("term,x,flat,remark,y", "a,1,7,fine,100", "a,2,7,,300", ",3,7,,200", "b,4,7,,400");
        Assert.Equal(["flat", "remark"], space.Ignored);
        Assert.Equal([1.8, 0.2], space.Components.Variances.Select(variance => Math.Round(variance, 9)));
        Assert.Equal(Math.Sqrt(0.9), space.Components.Correlation(1, 0), 1e-9);
        Assert.Equal(["a", "b"], space.Terms.Select(term => term.Name));
    }

    [Fact]
    public void A_distance_counts_standard_deviations_from_the_nearest_group_of_the_term()
    {
        // Each cross has variances of 2/3 and 8/3, whatever the components do to it.
        TimbreSpace space = Space(
            "term,group,x,y", "Warm,eq,1,0", "warm,eq,-1,0", "warm,eq,0,2", "warm,eq,0,-2",
            "warm,fuzz,51,9", "warm,fuzz,49,9", "warm,fuzz,50,11", "warm,fuzz,50,7", "same,eq,3,3", "same,eq,3,3", ",eq,8,1");
        List<Projection> rows = space.Project(
            TimbreSpace.ReadTable(folder.Table("p.csv", "Y,name,X,term", "0,a,2,WARM", "13,b,50,warm", "0,c,0,same", "0,d,0,")));
        Assert.Equal(["eq", "fuzz", null, null], rows.Select(row => row.Group));
        Assert.All(rows[..2], row => Assert.Equal(Math.Sqrt(6), row.Distance!.Value, 1e-9));
        Assert.Equal(["warm (eq)", "warm (fuzz)"], space.ClusterNames);
    }

    [Theory]
    [InlineData("term,x,y|a,1,2|a,2,much|a,3,1", "row 3: its y 'much' is not a number")]
    [InlineData("term,x,y|a,1,2|a,2,3", "too few rows")]
    [InlineData("term,x,y|a,1,2|a,2,2|a,3,2", "fewer than two columns")]
    public void A_fault_is_named(string lines, string message) => Assert.Contains(message, Fixtures.Failure(() => Space(lines.Split('|'))));

    private TimbreSpace Space(params string[] lines) => new(TimbreSpace.ReadTable(folder.Table("t.csv", lines)));
}
