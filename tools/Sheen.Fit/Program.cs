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
    default:
        Console.Error.WriteLine("Usage: Sheen.Fit words|likeness DATA");
        return 2;
}
