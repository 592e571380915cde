using Sheen.Fit;

// Fits Sheen's own models to the reference data, and prints the constants that the source holds and the figures that the docs give.
switch (args)
{
    case ["words", string data]:
        new WordsFit(new Corpus(data)).Print();
        return 0;
    case ["likeness", string data]:
        new LikenessFit(new Corpus(data)).Print();
        return 0;
    case ["kind", string data, .. var output] when output.Length <= 1:
        var fit = new KindFit(new Corpus(data));
        fit.Print();
        Array.ForEach(output, path => File.WriteAllText(path, fit.Source()));
        return 0;
    case ["plots", string data, string folder]:
        Plots.Words(new WordsFit(new Corpus(data))).Save(Path.Combine(folder, "words.svg"));
        Plots.Roughness(new Corpus(data)).Save(Path.Combine(folder, "roughness.svg"));
        return 0;
    default:
        Console.Error.WriteLine("Usage: Sheen.Fit words DATA | likeness DATA | kind DATA [KindWeights.cs] | plots DATA FOLDER");
        return 2;
}
