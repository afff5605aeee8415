"""The system of Sato and Saito (2002) as published: phrases, features, the SVM and extraction."""
