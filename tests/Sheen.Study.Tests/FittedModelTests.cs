using Sheen.Fit;

namespace Sheen.Tests;

/// <summary>Holds the constants in the source to the program that fits them, and their cross-validated agreement to its floor.</summary>
public sealed class FittedModelTests
{
    private static Corpus Corpus => new(Repository.Shared("data"));

    [Fact]
    public void The_word_scales_are_those_of_the_fit_and_follow_listeners()
    {
        var fit = new WordsFit(Corpus);
        Assert.All(WordScale.All.Zip(fit.Scales), pair =>
        {
            Assert.Equal(pair.Second.Offset, pair.First.Offset, 0.02);
            Assert.All(pair.First.Terms.Zip(pair.Second.Weights), term => Assert.Equal(term.Second, term.First.Weight, 0.02));
        });
        Assert.All(fit.Trials.Zip([0.84, 0.74, 0.63, 0.75, 0.65, 0.60]), pair =>
        {
            Assert.InRange(pair.First.Rho, pair.Second, 1);
            Assert.InRange(Math.Abs(pair.First.RhoOf(pair.First.Brightness)), 0, pair.First.Rho);
        });
    }

    [Fact]
    public void Likeness_has_the_weights_of_the_fit_and_follows_studies_that_were_left_out()
    {
        var fit = new LikenessFit(Corpus);
        Assert.All(LikenessMeasure.Parts.Zip(fit.Parts), pair => Assert.Equal(pair.Second.Steps, pair.First.Steps, 0.1));
        Assert.InRange(fit.Trials.Average(trial => trial.Rho), 0.75, 1);
    }

    [Fact]
    public void Kind_names_four_hits_in_five_of_unheard_kits_and_its_weights_fit_todays_features()
    {
        var fit = new KindFit(Corpus);
        KindFit.Answer[] hits = [.. fit.Answers.Where(answer => answer.Example.Origin == Origin.Hit)];
        Assert.InRange(KindFit.ShareRight(hits), 0.8, 1);
        Assert.InRange(KindFit.ShareRight(hits.Where(answer => answer.Confidence >= 0.8)), 0.9, 1);
        Assert.Equal([SoundKind.Other], fit.Answers.Where(answer => answer.Confidence < 0.4).Select(answer => answer.Kind).Distinct());
        Assert.InRange(fit.ShareNamedBy(KindWeights.Network), 0.9, 1);
    }
}
